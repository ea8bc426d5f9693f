import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { importCycles, importsOf, LAYERS, objection, packageOf } from "./support/layering.js";
import { root } from "./support/markdown.js";

const read = (path) => readFileSync(join(root, path), "utf8");

function inspect(home) {
  const manifest = JSON.parse(read(`${home}/package.json`));
  // Apps are bundled, so all that they use is a development dependency.
  const declared = Object.keys(
    (home.startsWith("apps/") ? manifest.devDependencies : manifest.dependencies) ?? {},
  );
  const imports = readdirSync(join(root, home, "src"), { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => `${home}/src/${file}`)
    .flatMap((path) => importsOf(read(path)).map((specifier) => ({ path, specifier })));
  return { declared, imports };
}

const packages = LAYERS.map((name) => `packages/${name}`);
const apps = readdirSync(join(root, "apps")).map((name) => `apps/${name}`);

describe("the layers", () => {
  it("hold every package", () => {
    expect(readdirSync(join(root, "packages")).sort()).toEqual(LAYERS.toSorted());
  });

  it.each([...packages, ...apps])("allow every import of %s", (home) => {
    const { declared, imports } = inspect(home);
    const objections = imports.flatMap(({ path, specifier }) => {
      const reason = objection(path, specifier, declared);
      return reason ? `${path} imports ${specifier}, but ${reason}` : [];
    });
    expect(objections).toEqual([]);
  });

  it.each([...packages, ...apps])("have no cycle of imports within %s", (home) => {
    const byFile = new Map();
    for (const { path, specifier } of inspect(home).imports) {
      byFile.set(path, [...(byFile.get(path) ?? []), specifier]);
    }
    expect(importCycles(byFile)).toEqual([]);
  });

  it.each(packages)("%s uses every dependency that it lists", (home) => {
    const { declared, imports } = inspect(home);
    const used = imports.map(({ specifier }) => packageOf(specifier));
    expect(declared.filter((name) => !used.includes(name))).toEqual([]);
  });
});

describe("an internal entry", () => {
  const sources = [...packages, ...apps].flatMap((home) =>
    readdirSync(join(root, home, "src"), { recursive: true })
      .filter((file) => file.endsWith(".ts"))
      .map((file) => `${home}/src/${file}`),
  );
  const lists = (text) => [...text.matchAll(/^\w+ (?:type )?\{([^}]*)\} from "(.*)"/gm)];
  const namesIn = (list) => list.replace(/\btype\b| as \w+/g, "").match(/\w+/g);
  const imported = new Set(
    sources.flatMap((path) =>
      lists(read(path)).flatMap(([, list, from]) => namesIn(list).map((name) => `${from} ${name}`)),
    ),
  );

  it.each(sources.filter((path) => path.endsWith("/internal.ts")))(
    "%s lists what other packages import, and no more",
    (path) => {
      const specifier = path.replace(
        /packages\/(\w+)\/src(.*)\/internal.ts/,
        "@portalgon/$1/internal$2",
      );
      const names = lists(read(path)).flatMap(([, list]) => namesIn(list.replace(/\w+ as /g, "")));
      expect(read(path)).not.toContain("*");
      expect(names.filter((name) => !imported.has(`${specifier} ${name}`))).toEqual([]);
    },
  );
});

describe("the check of the layers", () => {
  const declared = ["@portalgon/geometry", "@portalgon/flips", "@portalgon/cli"];

  it.each([
    ['import { a } from "@portalgon/flips";', /lower layer/],
    ['import type { A } from "@portalgon/flips/internal";', /lower layer/],
    ['export * from "@portalgon/cli";', /lower layer/],
    ['const a = await import("@portalgon/flips");', /lower layer/],
    ['import { a } from "../../flips/src/engine.js";', /out of the package/],
    ['import { readFile } from "node:fs/promises";', /browser/],
    ['const fs = require("fs");', /browser/],
    ['import three from "three";', /does not list/],
  ])("refuses %s in surface", (code, reason) => {
    expect(objection("packages/surface/src/a.ts", importsOf(code)[0], declared)).toMatch(reason);
  });

  it("finds a cycle through several folders", () => {
    const imports = { "a.ts": ["./x/b.js"], "x/b.ts": ["./c.js", "../d.js"], "d.ts": ["./a.js"] };
    expect(importCycles(new Map(Object.entries(imports)))).toEqual(["a.ts → x/b.ts → d.ts → a.ts"]);
  });

  it("keeps the command line and the demo to public entries", () => {
    const internal = "@portalgon/flips/internal";
    expect(objection("apps/cli/src/a.ts", internal, declared)).toMatch(/public entry/);
    expect(objection("apps/web/src/a.ts", internal, declared)).toMatch(/public entry/);
  });

  it("allows Node's modules to the command line but not to the web demo", () => {
    expect(objection("apps/cli/src/a.ts", "node:fs", [])).toBeUndefined();
    expect(objection("apps/web/src/a.ts", "node:fs", [])).toMatch(/browser/);
  });
});
