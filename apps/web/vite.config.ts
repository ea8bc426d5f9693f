import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses, so that the site works from any folder of any static host.
  base: "./",
  worker: { format: "es" },
  // three.js is one large chunk, which only a mesh loads.
  build: { chunkSizeWarningLimit: 700 },
});
