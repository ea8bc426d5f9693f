import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { beforeAll, describe, expect, it } from "vitest";
import { commentExamples } from "../support/doc-comments.js";
import { LAYERS } from "../support/layering.js";
import { blocksOf, linksOf, pages, root } from "../support/markdown.js";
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
    if (name === "portalgon") expect(top.delete("docs")).toBe(true);
    expect([...top].sort()).toEqual(["LICENSE", "README.md", "dist", "package.json"]);
  });

  const unpacked = (file) => sh(root, "tar", "-xOzf", tarball, `package/${file}`);

  it("has keywords, and needs exactly its own version of its siblings", () => {
    const { keywords, version, dependencies = {} } = JSON.parse(unpacked("package.json"));
    expect(keywords.length).toBeGreaterThan(2);
    const siblings = Object.entries(dependencies).filter(([n]) => n.startsWith("@portalgon/"));
    expect(siblings.filter(([, range]) => range !== version)).toEqual([]);
  });

  it("has a README whose links do not depend on a checkout", () => {
    const links = linksOf(unpacked("README.md"));
    expect(links.filter((link) => !/^(https:|#)/.test(link))).toEqual([]);
  });
});

describe("the installed libraries", () => {
  let project;
  beforeAll(() => void (project = projectWith(...tarballsFor("portalgon", ...libraries))));

  const manifestOf = (name) =>
    JSON.parse(readFileSync(join(project, "node_modules", name, "package.json"), "utf8"));
  const foldersOf = (name) =>
    readdirSync(join(project, "node_modules", name, "dist")).filter((file) => !file.includes("."));
  const entries = () =>
    libraries.flatMap((name) =>
      Object.keys(manifestOf(name).exports).flatMap((e) =>
        (e.includes("*") ? foldersOf(name) : [""]).map(
          (job) => name + e.slice(1).replace("*", job),
        ),
      ),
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
    expect(versionOf("apps/portalgon")).toBe(after);
    expect(readdirSync(join(copy, ".changeset"))).toEqual(["config.json"]);
  });
});
