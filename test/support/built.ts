import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { build } from "esbuild";
import { bundleCommand } from "../../apps/cli/bundle.js";
import { dracoForEsbuild } from "../../scripts/draco.js";
import { root } from "./markdown.js";

// Vite would load hundreds of source files for each test file, and call a getter at every use of
// an import. So a run begins by building the libraries and the command, once, from today's sources.

const below = (folder) =>
  existsSync(join(root, folder))
    ? readdirSync(join(root, folder), { recursive: true }).map((file) => join(root, folder, file))
    : [];
const inEachPackage = (folder) =>
  readdirSync(join(root, "packages")).flatMap((name) => below(`packages/${name}/${folder}`));
const pathOf = (file) => relative(root, file).replaceAll("\\", "/");

/** The tests that `npm test` runs and their helpers, each with its text. */
export const testSources = () =>
  [...inEachPackage("test"), ...["apps/cli/test", "apps/bench/test", "test"].flatMap(below)]
    .filter((file) => file.endsWith(".ts") && !pathOf(file).startsWith("test/release/"))
    .map((file) => ({ file, path: pathOf(file), text: readFileSync(file, "utf8") }));

/** The libraries' source file that an import names, if any. A test may name any package. */
export function sourceOf(specifier, importer = root) {
  const path = specifier.startsWith(".")
    ? pathOf(resolve(dirname(importer), specifier)).replace(/\.js$/, ".ts")
    : specifier
        .replace(/^portalgon$/, "portalgon/index")
        .replace(/^portalgon\/(\w+)$/, "apps/portalgon/src/$1.ts")
        .replace(/^@portalgon\/(\w+)\/internal(\/\w+)?$/, "packages/$1/src$2/internal.ts")
        .replace(/^@portalgon\/(\w+)$/, "packages/$1/src/index.ts");
  const isOurs = /^(packages\/\w+|apps\/portalgon)\/src\//.test(path);
  return isOurs && existsSync(join(root, path)) ? join(root, path) : undefined;
}

/** Where the build in a folder has what an import names, if that is part of the libraries. */
export function builtFile(folder, specifier, importer) {
  const source = sourceOf(specifier, importer);
  return source && join(folder, "libraries", pathOf(source).replace(/\.ts$/, ".js"));
}

/** Every package's entries, and each file that a test imports by its path. They share chunks. */
function buildLibraries(outdir) {
  const entries = inEachPackage("src").filter((file) => /[/\\](index|internal)\.ts$/.test(file));
  const imported = testSources().flatMap(({ file, text }) =>
    [...text.matchAll(/"(\.[^"]*\.js)"/g)].flatMap(([, path]) => sourceOf(path, file) ?? []),
  );
  return build({
    entryPoints: [...new Set([...entries, ...below("apps/portalgon/src"), ...imported])],
    outbase: root,
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2022",
    sourcemap: true,
    sourcesContent: false,
    plugins: [dracoForEsbuild],
  });
}

/** Vitest's global setup. */
export default async function setup(project) {
  const folder = project.getProvidedContext().built;
  const remove = () => rmSync(folder, { recursive: true, force: true });
  async function buildAll() {
    remove();
    mkdirSync(join(folder, "libraries"), { recursive: true });
    writeFileSync(join(folder, "libraries/package.json"), '{ "type": "module" }');
    await Promise.all([
      buildLibraries(join(folder, "libraries")),
      bundleCommand(join(folder, "dist")),
    ]);
  }
  await buildAll();
  project.onTestsRerun(buildAll);
  return remove;
}
