import { existsSync } from "node:fs";
import { defineConfig } from "tsup";

// Shared by every library package; tsup runs in the package's folder.
export default defineConfig({
  entry: ["src/index.ts", "src/internal.ts"].filter((file) => existsSync(file)),
  format: "esm",
  dts: true,
  clean: true,
});
