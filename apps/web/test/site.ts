import { fileURLToPath } from "node:url";
import { build, preview } from "vite";

/** Builds the site and serves its files, from a folder as a static host might. */
export default async function serve(project) {
  const root = fileURLToPath(new URL("..", import.meta.url));
  await build({ root, logLevel: "warn" });
  const server = await preview({ root, base: "/demo/", preview: { host: "127.0.0.1", port: 0 } });
  project.provide("site", server.resolvedUrls.local[0]);
  return () => server.close();
}
