import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { sourceOf } from "../../../test/support/built.js";

const root = fileURLToPath(new URL(".", import.meta.url));

/** The same tests run in each browser, against one build of the site. */
const projects = ["chromium", "firefox"].map((browser) => ({
  root,
  plugins: [{ name: "portalgon", enforce: "pre", resolveId: sourceOf }],
  test: {
    name: browser,
    provide: { browser },
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 90_000 } },
  },
}));

export default defineConfig({ root, test: { globalSetup: "site.ts", projects } });
