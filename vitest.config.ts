import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

export default defineConfig({
  // Tests may use any package, such as the gallery, without a cycle among the manifests.
  resolve: {
    alias: [
      { find: /^portalgon$/, replacement: `${packages}/../apps/portalgon/src/index.ts` },
      { find: /^portalgon\/(\w+)$/, replacement: `${packages}/../apps/portalgon/src/$1.ts` },
      {
        find: /^@portalgon\/(\w+)\/internal(\/\w+)?$/,
        replacement: `${packages}/$1/src$2/internal.ts`,
      },
      { find: /^@portalgon\/(\w+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  test: {
    include: [
      "packages/*/test/**/*.test.ts",
      "apps/{cli,bench}/test/**/*.test.ts",
      "test/*.test.ts",
    ],
    testTimeout: 120_000,
    maxWorkers: "100%",
  },
});
