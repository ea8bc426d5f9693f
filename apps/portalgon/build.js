import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build, transformSync } from "esbuild";
import { build as tsup } from "tsup";
import { dracoForEsbuild } from "../../scripts/draco.js";
import { buildGltf, gltfFrom } from "../../scripts/gltf-apart.js";
import { NOTICES_FILE, noticesOf } from "../../scripts/notices.js";

// Everything is bundled, so the package installs from a git URL and has no dependencies.
const shared = {
  bundle: true,
  target: "es2022",
  entryPoints: ["src/index.ts"],
  plugins: [dracoForEsbuild],
};

// An entry for each scoped package keeps their code in separate chunks, which a user's bundler
// can then drop whole.
const packages = readdirSync("../../packages").map((name) => ({
  in: `../../packages/${name}/src/index.ts`,
  out: `packages/${name}`,
}));

for (const folder of ["dist", "docs"]) rmSync(folder, { recursive: true, force: true });
const [gltf, { metafile }] = await Promise.all([
  buildGltf({ ...shared, format: "esm", splitting: true, outdir: "dist/gltf" }),
  build({
    ...shared,
    entryPoints: [{ in: "src/index.ts", out: "index" }, ...packages],
    format: "esm",
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
    outdir: "dist",
    plugins: [gltfFrom("../gltf/read.js")],
    metafile: true,
  }),
  build({ ...shared, format: "cjs", outfile: "dist/index.cjs" }),
  build({ ...shared, format: "esm", minify: true, outfile: "dist/portalgon.min.js" }),
]);
rmSync("dist/packages", { recursive: true });
writeFileSync(`dist/${NOTICES_FILE}`, noticesOf(metafile, gltf));
cpSync("../cli/dist", "dist/cli", { recursive: true });
// The READMEs on npm link to this copy of the manual.
cpSync("../../docs", "docs", { recursive: true, filter: (path) => !path.endsWith("api") });

// `npm run typecheck` checks all the sources at once.
const dts = { only: true, compilerOptions: { noCheck: true } };
await tsup({ config: false, entry: ["src/index.ts"], format: "esm", dts });
cpSync("dist/index.d.ts", "dist/index.d.cts");

// A subpath only picks names from the root entry. So it shares that code, and is its own types.
for (const name of ["mesh", "flat", "paper"]) {
  const esm = readFileSync(`src/${name}.ts`, "utf8");
  const cjs = esm.replaceAll("./index.js", "./index.cjs");
  const asCommonJs = { loader: "ts", format: "cjs", platform: "node" };
  writeFileSync(`dist/${name}.js`, transformSync(esm, { loader: "ts" }).code);
  writeFileSync(`dist/${name}.cjs`, transformSync(cjs, asCommonJs).code);
  writeFileSync(`dist/${name}.d.ts`, esm);
  writeFileSync(`dist/${name}.d.cts`, cjs);
}
