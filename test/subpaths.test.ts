import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as flat from "portalgon/flat";
import * as mesh from "portalgon/mesh";
import * as paper from "portalgon/paper";
import { expect, it } from "vitest";
import { root } from "./support/markdown.js";

it.each([
  ["start-meshes", mesh],
  ["meshes", mesh],
  ["laplacian", mesh],
  ["prepared", mesh],
  ["paths", mesh],
  ["voronoi-and-isometry", mesh],
  ["flat-surfaces", flat],
  ["algorithm", paper],
])("a subpath has all that the examples of docs/%s.md import", (page, subpath) => {
  const text = readFileSync(join(root, `docs/${page}.md`), "utf8");
  const lists = text.match(/(?<=import \{)[^}]*(?=\} from "portalgon)/g);
  const names = lists.flatMap((list) => list.split(",").map((name) => name.trim()));
  expect(names.filter((name) => /^\w+$/.test(name) && !subpath[name])).toEqual([]);
});
