import { randomUUID } from "node:crypto";
import { realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { configDefaults, defineConfig } from "vitest/config";
import { builtFile, sourceOf, testSources } from "./test/support/built.js";

const built = join(realpathSync(tmpdir()), `portalgon-built-${randomUUID()}`);

const tests = testSources().filter(({ path }) => path.endsWith(".test.ts"));
// Vitest can replace or reload only the modules that it loads itself.
const mocks = ({ text }) => /\bvi\.\w+\(/.test(text);

const project = (name, files, resolveId, options) => ({
  plugins: [{ name: "portalgon", enforce: "pre", resolveId }],
  test: {
    name,
    include: files.map(({ path }) => path),
    provide: { built },
    testTimeout: 120_000,
    ...options,
  },
});

export default defineConfig({
  test: {
    globalSetup: "test/support/built.ts",
    provide: { built },
    maxWorkers: "100%",
    forceRerunTriggers: [...configDefaults.forceRerunTriggers, "**/src/**"],
    projects: [
      // These share a process, and so the compiled code. The libraries keep no state that a test sees.
      project(
        "built",
        tests.filter((test) => !mocks(test)),
        (specifier, importer) => builtFile(built, specifier, importer),
        { isolate: false, server: { deps: { external: [/portalgon-built-/] } } },
      ),
      project("sources", tests.filter(mocks), (specifier, importer) =>
        sourceOf(specifier, importer),
      ),
    ],
  },
});
