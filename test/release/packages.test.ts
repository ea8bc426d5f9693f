import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { beforeAll, describe, expect, it } from "vitest";
import { LAYERS } from "../support/layering.js";
import { blocksOf, pages, root } from "../support/markdown.js";
import { packed, projectWith, repository, tarballsFor } from "./project.js";
import { sh } from "./shell.js";

const libraries = LAYERS.map((name) => `@portalgon/${name}`);
const tool = (name) => join(root, "node_modules/.bin", name);

describe.each(Object.entries(packed))("the tarball of %s", (name, { tarball }) => {
  it("passes publint", async () => {
    const pack = { tarball: new Uint8Array(readFileSync(tarball)).buffer };
    const { messages, pkg } = await publint({ pack, level: "warning" });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  it("holds the build, a README and the licence, and no more", () => {
    const files = sh(root, "tar", "-tzf", tarball).trim().split("\n");
    const top = new Set(files.map((file) => file.split("/")[1]));
    top.delete("CHANGELOG.md");
    expect([...top].sort()).toEqual(["LICENSE", "README.md", "dist", "package.json"]);
  });
});

describe("the installed libraries", () => {
  let project;
  beforeAll(() => void (project = projectWith(...tarballsFor(...libraries))));

  const manifestOf = (name) =>
    JSON.parse(readFileSync(join(project, "node_modules", name, "package.json"), "utf8"));
  const entries = () =>
    libraries.flatMap((name) =>
      Object.keys(manifestOf(name).exports).map((e) => name + e.slice(1)),
    );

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
    const files = [["entries.ts", code.join("\n")]];
    expect(typeCheck(module, files, { moduleResolution, module })).toBe("");
  });

  it("give types under which every example of the manual compiles", () => {
    const files = pages
      .flatMap((page) => blocksOf(page, "ts"))
      .map(({ place, code }) => [`${place.replace(/\W/g, "-")}.ts`, `${code}\nexport {};`]);
    expect(files.length).toBeGreaterThanOrEqual(libraries.length);
    const types = join(project, "manual/node_modules/@types");
    mkdirSync(types, { recursive: true });
    symlinkSync(join(root, "node_modules/@types/node"), join(types, "node"));
    symlinkSync(join(root, "apps/web/node_modules/@types/three"), join(types, "three"));
    const options = { module: "NodeNext", types: ["node"], skipLibCheck: true };
    expect(typeCheck("manual", files, options)).toBe("");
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

  it("bundle the mesh path for a browser in under 25 kB gzipped", () => {
    const meshPath = gzippedBundle('export { delaunayTriangulation } from "@portalgon/flips";');
    expect(meshPath).toBeLessThan(25_000);
    expect(gzippedBundle('export { delaunay } from "@portalgon/delaunay";')).toBeGreaterThan(
      meshPath,
    );
  });

  it("all bundle for a browser", () => {
    const code = libraries.map((name, i) => `export * as p${i} from "${name}";`).join("");
    const stdin = { contents: code, resolveDir: project };
    expect(buildSync({ stdin, bundle: true, format: "esm", write: false }).warnings).toEqual([]);
  });
});

describe("changesets", () => {
  it("gives every published package the same next version", () => {
    const copy = repository();
    symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
    writeFileSync(
      join(copy, ".changeset/trial.md"),
      '---\n"@portalgon/io": patch\n---\n\nA fix.\n',
    );
    const versionOf = (folder) =>
      JSON.parse(readFileSync(join(copy, folder, "package.json"))).version;
    const before = versionOf("apps/cli");
    sh(copy, tool("changeset"), "version");
    const after = versionOf("apps/cli");
    expect(after).not.toBe(before);
    expect(LAYERS.map((name) => versionOf(`packages/${name}`))).toEqual(LAYERS.map(() => after));
    expect(readdirSync(join(copy, ".changeset"))).toEqual(["config.json"]);
  });
});
