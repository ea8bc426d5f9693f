import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { defineConfig } from "tsup";

/** Ships the licence of each bundled package, found by the path that esbuild puts above its code. */
async function writeLicenses(): Promise<void> {
  const bundle = readFileSync("dist/main.js", "utf8");
  const paths = bundle.matchAll(/^\/\/ (\S*node_modules\/((?:@[^/]+\/)?[^/]+))\//gm);
  const folders = new Map([...paths].map(([, folder, name]) => [name, folder]));
  const notices = [...folders].map(([name, folder]) => {
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    if (!file) throw new Error(`${name} has no licence file`);
    return `${name}\n\n${readFileSync(join(folder, file), "utf8")}`;
  });
  // With "license" in this name, pnpm would leave the project's own licence out of the tarball.
  writeFileSync("dist/third-party-notices.txt", notices.join("\n\n"));
}

// Everything is bundled, so the installed command has no dependencies.
export default defineConfig({
  entry: ["src/main.ts"],
  format: "esm",
  target: "node20",
  clean: true,
  splitting: false,
  removeNodeProtocol: false,
  onSuccess: writeLicenses,
  banner: {
    // commander is CommonJS and requires Node's own modules.
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
});
