import { defineConfig } from "tsup";

// Everything is bundled, so the installed command has no dependencies.
export default defineConfig({
  entry: ["src/main.ts"],
  format: "esm",
  target: "node20",
  clean: true,
  splitting: false,
  removeNodeProtocol: false,
  banner: {
    // commander is CommonJS and requires Node's own modules.
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
});
