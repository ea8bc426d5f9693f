import { defineConfig } from "vitest/config";

// No aliases here: these tests see the packages only as a user does, through their tarballs.
export default defineConfig({
  test: {
    include: ["test/release/*.test.ts"],
    globalSetup: "test/release/pack.ts",
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
