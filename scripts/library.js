// Builds the scoped library in whose folder it runs, for `import` and for `require`.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { build as tsup } from "tsup";
import { DRACO_PACKAGE, dracoForEsbuild } from "./draco.js";
import { NOTICES_FILE, noticesOf } from "./notices.js";

/** @type {(folder: string, pattern: RegExp) => string[]} */
const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => pattern.test(file))
    .map((file) => join(folder, file).replaceAll("\\", "/"));

/** Leaves each file of the build apart, so that the entries still share their classes. */
const fileByFile = {
  name: "file-by-file",
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ path, kind, importer }) =>
      kind === "entry-point" || importer.includes("node_modules")
        ? undefined
        : { path: path.replace(/\.js$/, ".cjs"), external: true },
    );
  },
};

const entryPoints = filesIn("src", /^index\.ts$|(^|[/\\])internal\.ts$/);
const { dependencies = {} } = JSON.parse(readFileSync("package.json", "utf8"));
const shared = { bundle: true, target: "es2022", outdir: "dist", metafile: true };

rmSync("dist", { recursive: true, force: true });
const esm = await build({
  ...shared,
  entryPoints,
  format: "esm",
  splitting: true,
  external: Object.keys(dependencies).filter((name) => name !== DRACO_PACKAGE),
  plugins: [dracoForEsbuild],
});

// A Node that can require an ES module is given the files above, and so is a bundler. The others
// get these. They hold the outside dependencies, since most of those are only ES modules.
const cjs = await build({
  ...shared,
  entryPoints: filesIn("dist", /\.js$/),
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  supported: { "dynamic-import": false },
  external: ["@portalgon/*"],
  plugins: [fileByFile],
});

const notices = noticesOf(esm.metafile, cjs.metafile);
if (notices) writeFileSync(`dist/${NOTICES_FILE}`, notices);

// Each type is declared once, or a class with private members would be two types in a program
// that has both kinds of module. The declarations are CommonJS, which either kind may import.
await tsup({
  config: false,
  silent: true,
  entry: entryPoints,
  format: "cjs",
  // `npm run typecheck` checks all the sources at once.
  dts: { only: true, compilerOptions: { noCheck: true } },
});
for (const entry of entryPoints) {
  const path = entry.replace(/^src(.*)\.ts$/, "dist$1");
  writeFileSync(`${path}.d.ts`, `export * from "./${basename(path)}.cjs";\n`);
}
