import { defineConfig } from "tsup";
import { DRACO_PACKAGE, dracoForEsbuild } from "./scripts/draco.js";

// Shared by every library package; tsup runs in the package's folder.
export default defineConfig({
  entry: ["src/index.ts", "src/**/internal.ts"],
  format: "esm",
  dts: true,
  clean: true,
  noExternal: [DRACO_PACKAGE],
  esbuildPlugins: [dracoForEsbuild],
});
