import { defineConfig } from "vite";
import { DRACO_PACKAGE, dracoForVite } from "../../scripts/draco.js";
import { noticesForVite } from "../../scripts/notices.js";

const notices = noticesForVite();

export default defineConfig({
  // Relative addresses, so that the site works from any folder of any static host.
  base: "./",
  plugins: [dracoForVite(), notices.forPage],
  optimizeDeps: { exclude: [DRACO_PACKAGE] },
  worker: { format: "es", plugins: () => [dracoForVite(), notices.forWorker] },
  // three.js is one large chunk, which only a mesh loads.
  build: { chunkSizeWarningLimit: 700 },
});
