import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync, transformSync } from "esbuild";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { beforeAll, describe, expect, it } from "vitest";
import { commentExamples } from "../support/doc-comments.js";
import { LAYERS } from "../support/layering.js";
import {
  blocksOf,
  linksOf,
  pages,
  printsAsPromised,
  promisedOutput,
  root,
} from "../support/markdown.js";
import { entriesOf, manifestIn, packed, projectWith, tarballsFor } from "./project.js";
import { AS_OLDER_NODE, sh } from "./shell.js";

const libraries = LAYERS.map((name) => `@portalgon/${name}`);
const tool = (name) => join(root, "node_modules/.bin", name);

describe.each(Object.entries(packed))("the tarball of %s", (name, { tarball }) => {
  it("passes publint", async () => {
    const pack = { tarball: new Uint8Array(readFileSync(tarball)).buffer };
    const { messages, pkg } = await publint({ pack, level: "warning" });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  it("holds the build, a README, the changelog and the licence, and no more", () => {
    const files = sh(root, "tar", "-tzf", tarball).trim().split("\n");
    const top = new Set(files.map((file) => file.split("/")[1]));
    if (name === "portalgon") expect(top.delete("docs")).toBe(true);
    expect([...top].sort()).toEqual([
      "CHANGELOG.md",
      "LICENSE",
      "README.md",
      "dist",
      "package.json",
    ]);
  });

  const unpacked = (file) => sh(root, "tar", "-xOzf", tarball, `package/${file}`);

  it("has keywords, and needs exactly its own version of its siblings", () => {
    const { keywords, version, dependencies = {} } = JSON.parse(unpacked("package.json"));
    expect(keywords.length).toBeGreaterThan(2);
    const siblings = Object.entries(dependencies).filter(([n]) => n.startsWith("@portalgon/"));
    expect(siblings.filter(([, range]) => range !== version)).toEqual([]);
  });

  it("has its version at the head of its changelog", () => {
    const { version } = JSON.parse(unpacked("package.json"));
    expect(unpacked("CHANGELOG.md").match(/(?<=^## )\S+/m)[0]).toBe(version);
  });

  it("has a README whose links do not depend on a checkout", () => {
    const links = linksOf(unpacked("README.md"));
    expect(links.filter((link) => !/^(https:|#)/.test(link))).toEqual([]);
  });
});

describe.each(["portalgon", "@portalgon/cli", "@portalgon/io"])("the notices of %s", (name) => {
  const notices = () =>
    sh(root, "tar", "-xOzf", packed[name].tarball, "package/dist/third-party-notices.txt");

  it("have both licences of pako, and the holders of each", () => {
    const [pako] = notices().match(/^pako\n[^]*?(^-{80}|$(?![^]))/m);
    expect(pako).toMatch(/Vitaly Puzrin[^]*Permission is hereby granted, free of charge/);
    expect(pako).toMatch(/Mark Adler[^]*This notice may not be removed or altered/);
  });

  it("have the terms of Draco, whose package has no file of them", () => {
    expect(notices()).toMatch(/^draco3dgltf\n[^]*Google[^]*END OF TERMS AND CONDITIONS/m);
  });
});

describe("the installed libraries", () => {
  let project;
  beforeAll(() => void (project = projectWith(...tarballsFor("portalgon", ...libraries))));

  const manifestOf = (name) => manifestIn(join(project, "node_modules", name));
  const entries = () => libraries.flatMap((name) => entriesOf(project, name));

  function typeCheck(folder, files, options) {
    mkdirSync(join(project, folder), { recursive: true });
    for (const [name, code] of files) writeFileSync(join(project, folder, name), code);
    const compilerOptions = { strict: true, noEmit: true, target: "ES2023", types: [], ...options };
    writeFileSync(join(project, folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    return sh(project, tool("tsc"), "-p", folder);
  }

  it("load in Node, at every entry, and declare no side effects", () => {
    const code = entries().map((entry) => `import "${entry}";`);
    expect(sh(project, process.execPath, "--input-type=module", "-e", code.join(""))).toBe("");
    expect(libraries.filter((name) => manifestOf(name).sideEffects !== false)).toEqual([]);
  });

  it.each([
    ["NodeNext", "NodeNext"],
    ["Bundler", "ESNext"],
  ])("have types that resolve under %s", (moduleResolution, module) => {
    const code = entries().map((entry, i) => `export * as entry${i} from "${entry}";`);
    const whole = 'import { delaunay } from "portalgon"; export const main = delaunay;';
    const files = [
      ["entries.ts", code.join("\n")],
      ["whole.mts", whole],
      ["whole.cts", whole],
    ];
    expect(typeCheck(module, files, { moduleResolution, module })).toBe("");
  });

  it("give types under which every example of the manual and the comments compiles", () => {
    const files = pages
      .flatMap((page) => blocksOf(page, "ts"))
      .concat(commentExamples)
      .map(({ place, code }) => [`${place.replace(/\W/g, "-")}.ts`, `${code}\nexport {};`]);
    expect(files.length).toBeGreaterThanOrEqual(libraries.length);
    const types = join(project, "manual/node_modules/@types");
    mkdirSync(types, { recursive: true });
    symlinkSync(join(root, "node_modules/@types/node"), join(types, "node"));
    symlinkSync(join(root, "apps/web/node_modules/@types/three"), join(types, "three"));
    const options = { module: "NodeNext", types: ["node"], skipLibCheck: true };
    expect(typeCheck("manual", files, options)).toBe("");
  });

  it("give each class one type, in a program that has both kinds of module", () => {
    const made = 'export { Algebraic } from "@portalgon/geometry/internal";';
    const used = `import { Algebraic } from "@portalgon/geometry/internal";
      import * as required from "./made.cjs";
      export const same: typeof Algebraic = required.Algebraic;`;
    const files = Object.entries({ "made.cts": made, "used.mts": used });
    expect(typeCheck("mixed", files, { module: "Node16" })).toBe("");
  });

  /** Runs TypeScript as CommonJS in an older Node, with `portalgon` made of the scoped libraries. */
  function runAsCommonJs(code) {
    const imports = /^ *import (\{[^}]*\}) from ("[^"]*");/gm;
    const body = code.replace(imports, "const $1 = load($2);");
    const script = `
      const parts = Object.assign({}, ...${JSON.stringify(libraries)}.map(require));
      const load = (name) => (name === "portalgon" ? parts : require(name));
      (async () => { ${body} })();`;
    const file = join(project, "example.cjs");
    writeFileSync(file, transformSync(script, { loader: "ts" }).code);
    return sh(root, process.execPath, AS_OLDER_NODE, file);
  }

  it("print, as CommonJS, what the examples in their comments say", () => {
    const examples = commentExamples.map(({ code }) => `{\n${code}}\nconsole.log("\\0");`);
    const outputs = runAsCommonJs(examples.join("\n")).split("\0");
    const wrong = commentExamples.filter(
      ({ code }, i) => !printsAsPromised(outputs[i], promisedOutput(code)),
    );
    expect(wrong).toEqual([]);
  });

  // Each file holds the tetrahedron of the origin and the three unit vectors, packed by that encoder.
  it.each(["draco", "meshopt"])("load, as CommonJS, the decoder of %s", (packing) => {
    const area = runAsCommonJs(`
      import { readFileSync } from "node:fs";
      import { describe, readSurface } from "portalgon";
      console.log(describe(await readSurface(readFileSync("test/release/${packing}.gltf"))).area);`);
    expect(Number(area)).toBeCloseTo((3 + Math.sqrt(3)) / 2, 12);
  });

  it("are bundled once, however they are loaded", () => {
    const contents = 'export * from "@portalgon/flips"; console.log(require("@portalgon/io"));';
    const stdin = { contents, resolveDir: project };
    const { metafile } = buildSync({ stdin, bundle: true, write: false, metafile: true });
    const ours = Object.keys(metafile.inputs).filter((path) => path.includes("@portalgon/"));
    expect([...new Set(ours.map(extname))]).toEqual([".js"]);
  });

  function gzippedBundle(contents) {
    const stdin = { contents, resolveDir: project };
    const { outputFiles } = buildSync({
      stdin,
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    const bytes = gzipSync(outputFiles[0].contents).length;
    console.info(`${contents} bundles to ${(bytes / 1000).toFixed(1)} kB gzipped`);
    return bytes;
  }

  it("bundle the mesh path for a browser in under 32 kB gzipped", () => {
    const meshPath = gzippedBundle('export { meshTriangulation } from "@portalgon/flips";');
    expect(meshPath).toBeLessThan(32_000);
    const anySurface = gzippedBundle('export { delaunayTriangulation } from "@portalgon/flips";');
    expect(anySurface).toBeLessThan(50_000);
    expect(gzippedBundle('export { delaunay } from "@portalgon/delaunay";')).toBeGreaterThan(
      meshPath,
    );
  });

  it("bundle as small from portalgon as from a scoped package", () => {
    const sizeFrom = (name) => gzippedBundle(`export { delaunayTriangulation } from "${name}";`);
    expect(sizeFrom("portalgon")).toBeLessThan(1.03 * sizeFrom("@portalgon/flips"));
  });

  it("are all in portalgon, whose errors are theirs too", () => {
    const code = `
      const whole = await import("portalgon");
      const parts = await Promise.all(${JSON.stringify(libraries)}.map((name) => import(name)));
      const all = Object.assign({}, ...parts);
      const missing = Object.keys(all).filter((name) => !(name in whole));
      try {
        all.delaunay({});
      } catch (error) {
        console.log(missing, error instanceof whole.PortalgonError);
      }`;
    expect(sh(project, process.execPath, "--input-type=module", "-e", code)).toBe("[] true\n");
  });

  it("all bundle for a browser", () => {
    const code = libraries.map((name, i) => `export * as p${i} from "${name}";`).join("");
    const stdin = { contents: code, resolveDir: project };
    expect(buildSync({ stdin, bundle: true, format: "esm", write: false }).warnings).toEqual([]);
  });
});
