import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { root } from "../support/markdown.js";
import { printedByPage } from "./page.js";
import { home, manifestIn, projectWith, repository, tarballsFor } from "./project.js";
import { AS_OLDER_NODE, sh } from "./shell.js";

const torus = join(root, "examples/wound-torus.json");
const { version } = manifestIn(join(root, "apps/portalgon"));
const TWO_TRIANGLES = { cellCount: 2, edgeCount: 3, vertexCount: 1 };

const mainJob = (command) => JSON.parse(sh(home, command, "delaunay", torus, "--json"));
const versionIn = (project) => sh(home, join(project, "node_modules/.bin/portalgon"), "--version");
const installedIn = (project) => readdirSync(join(project, "node_modules/@portalgon"));
const runModule = (project, code) =>
  JSON.parse(sh(project, process.execPath, "--input-type=module", "-e", code));

describe("the command line", () => {
  it("runs from its tarball alone, with the licences of what it bundles", () => {
    const project = projectWith(...tarballsFor("@portalgon/cli"));
    expect(mainJob(join(project, "node_modules/.bin/portalgon"))).toMatchObject(TWO_TRIANGLES);
    expect(versionIn(project)).toBe(`${version}\n`);
    expect(installedIn(project)).toEqual(["cli"]);
    const notices = join(project, "node_modules/@portalgon/cli/dist/third-party-notices.txt");
    expect(readFileSync(notices, "utf8")).toMatch(/^commander\n[^]*Copyright/m);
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
    expect(sh(clone, "npm", "start", "-s", "--", "--version")).toBe(`${version}\n`);
    expect(sh(clone, "git", "status", "--porcelain")).toBe("");
    appendFileSync(join(clone, "packages/geometry/src/errors.ts"), 'console.log("rebuilt");\n');
    expect(start()).toMatch(/^rebuilt\n/);
  });
});

describe("portalgon", () => {
  const solved = `console.log(JSON.stringify(delaunay(${readFileSync(torus, "utf8")})));`;

  const SUBPATHS = { mesh: "laplacian", flat: "cylinders", paper: "gardening" };

  function expectSubpathsToWork(project, commonJsFlags) {
    // For each subpath: which of the three functions it has, and what it does not share with the root.
    const compared = (load) => `
      const [whole, subpaths] = [${load}("portalgon"), ${JSON.stringify(SUBPATHS)}], found = [];
      for (const name in subpaths) {
        const part = ${load}("portalgon/" + name);
        found.push(Object.values(subpaths).filter((key) => part[key]));
        found.push(Object.keys(part).filter((key) => !part[key] || part[key] !== whole[key]));
      }
      console.log(JSON.stringify(found));`;
    const expected = Object.values(SUBPATHS).flatMap((name) => [[name], []]);
    expect(runModule(project, compared("await import"))).toEqual(expected);
    const required = sh(project, process.execPath, ...commonJsFlags, "-e", compared("require"));
    expect(JSON.parse(required)).toEqual(expected);

    const typed = `
      import { laplacian, type Laplacian } from "portalgon/mesh";
      import { goldenL } from "portalgon/flat";
      import { untangle } from "portalgon/paper";
      export const matrices: Laplacian = laplacian(goldenL());
      // @ts-expect-error A number is no surface.
      untangle(1);`;
    const tsc = [join(root, "node_modules/.bin/tsc"), "--noEmit", "--strict", "--target", "ES2023"];
    for (const file of ["a.mts", "a.cts"]) writeFileSync(join(project, file), typed);
    expect(sh(project, ...tsc, "--module", "Node16", "a.mts", "a.cts")).toBe("");
    expect(sh(project, ...tsc, "--module", "CommonJS", "a.cts")).toBe("");
  }

  function expectAllToWork(project) {
    expect(mainJob(join(project, "node_modules/.bin/portalgon"))).toMatchObject(TWO_TRIANGLES);
    const imported = runModule(project, `import { delaunay } from "portalgon"; ${solved}`);
    expect(imported).toMatchObject(TWO_TRIANGLES);
    const code = `const { delaunay } = require("portalgon"); ${solved}`;
    const flags = ["--input-type=commonjs", AS_OLDER_NODE];
    expect(JSON.parse(sh(project, process.execPath, ...flags, "-e", code))).toEqual(imported);
    expectSubpathsToWork(project, flags);
    const installed = readdirSync(join(project, "node_modules")).filter((name) => name[0] !== ".");
    expect(installed).toEqual(["portalgon"]);
    const folder = join(project, "node_modules/portalgon");
    expect([versionIn(project), manifestIn(folder).version]).toEqual([`${version}\n`, version]);
    expect(readFileSync(join(folder, "CHANGELOG.md"), "utf8")).toContain(`## ${version}\n`);
  }

  it("works as a command, by import and by require, from its tarball alone", () => {
    expectAllToWork(projectWith(...tarballsFor("portalgon")));
  });

  it("works in the same ways from a git URL", () => {
    expectAllToWork(projectWith(`git+${pathToFileURL(repository())}`));
  });

  it("works in a page, as one file", async () => {
    const file = sh(
      home,
      "tar",
      "-xOzf",
      ...tarballsFor("portalgon"),
      "package/dist/portalgon.min.js",
    );
    const script = `import { delaunay } from "./portalgon.js"; ${solved}`;
    const printed = await printedByPage({
      "/": `<script type="module">${script}</script>`,
      "/portalgon.js": file,
    });
    expect(JSON.parse(printed)).toMatchObject(TWO_TRIANGLES);
  });
});

describe("a library, with only the tarballs that it needs", () => {
  it("@portalgon/flips flips the long diagonal of a rhombus", () => {
    const project = projectWith(...tarballsFor("@portalgon/flips"));
    expect(installedIn(project)).toEqual(["checker", "flips", "geometry", "surface"]);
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
