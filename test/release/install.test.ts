import { appendFileSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { root } from "../support/markdown.js";
import { home, projectWith, repository, tarballsFor } from "./project.js";
import { sh } from "./shell.js";

const torus = join(root, "examples/wound-torus.json");
const TWO_TRIANGLES = { cellCount: 2, edgeCount: 3, vertexCount: 1 };

const mainJob = (command) => JSON.parse(sh(home, command, "delaunay", torus, "--json"));
const installedIn = (project) => readdirSync(join(project, "node_modules/@portalgon"));
const runModule = (project, code) =>
  JSON.parse(sh(project, process.execPath, "--input-type=module", "-e", code));

describe("the command line", () => {
  it("runs from its tarball alone, with the licences of what it bundles", () => {
    const project = projectWith(...tarballsFor("@portalgon/cli"));
    expect(mainJob(join(project, "node_modules/.bin/portalgon"))).toMatchObject(TWO_TRIANGLES);
    expect(installedIn(project)).toEqual(["cli"]);
    const notices = join(project, "node_modules/@portalgon/cli/dist/third-party-notices.txt");
    expect(readFileSync(notices, "utf8")).toMatch(/^commander\n[^]*Copyright/m);
  });

  it("runs after a global install from a git URL", () => {
    const prefix = mkdtempSync(join(home, "global-"));
    const url = `git+${pathToFileURL(repository())}`;
    sh(home, "npm", "install", "--global", "--install-links", "--prefix", prefix, url);
    expect(mainJob(join(prefix, "bin/portalgon"))).toMatchObject(TWO_TRIANGLES);
  });

  it("runs by `npm start` in a fresh clone, and is rebuilt when a package below it changes", () => {
    const clone = repository();
    const start = () =>
      sh(
        join(clone, "examples"),
        "npm",
        "start",
        "-s",
        "--",
        "delaunay",
        "wound-torus.json",
        "--json",
      );
    expect(JSON.parse(start())).toMatchObject(TWO_TRIANGLES);
    expect(sh(clone, "git", "status", "--porcelain")).toBe("");
    appendFileSync(join(clone, "packages/geometry/src/errors.ts"), 'console.log("rebuilt");\n');
    expect(start()).toMatch(/^rebuilt\n/);
  });
});

describe("a library, with only the tarballs that it needs", () => {
  it("@portalgon/flips flips the long diagonal of a rhombus", () => {
    const project = projectWith(...tarballsFor("@portalgon/flips"));
    expect(installedIn(project)).toEqual(["flips", "geometry", "surface"]);
    const lengths = runModule(
      project,
      `import { delaunayTriangulation } from "@portalgon/flips";
       const positions = [-4, 0, 0, 4, 0, 0, 0, 3, 0, 0, -3, 0];
       const { lengths } = delaunayTriangulation({ positions, indices: [0, 1, 2, 1, 0, 3] });
       console.log(JSON.stringify([...lengths].sort()));`,
    );
    expect(lengths).toEqual([5, 5, 5, 5, 6, 6].map((x) => expect.closeTo(x, 12)));
  });

  it("@portalgon/delaunay unwinds a torus", () => {
    const project = projectWith(...tarballsFor("@portalgon/delaunay"));
    const result = runModule(
      project,
      `import { delaunay } from "@portalgon/delaunay";
       console.log(JSON.stringify(delaunay(${readFileSync(torus, "utf8")})));`,
    );
    expect(result).toMatchObject(TWO_TRIANGLES);
    expect(installedIn(project)).not.toContain("io");
  });
});
