import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gt } from "semver";
import { expect, it } from "vitest";
import { root } from "../support/markdown.js";
import { manifestIn, repository } from "./project.js";
import { sh } from "./shell.js";

it("`npm run changeset -- version` moves all that has a version to the same next one", () => {
  const copy = repository();
  const read = (path) => readFileSync(join(copy, path), "utf8");
  const inside = (folder) => readdirSync(join(copy, folder)).map((name) => `${folder}/${name}`);
  const trial = '---\n"portalgon": patch\n"@portalgon/io": patch\n---\n\nA trial fix.\n';
  writeFileSync(join(copy, ".changeset/trial.md"), trial);
  sh(copy, "npm", "run", "changeset", "--", "version");

  const { version } = manifestIn(join(copy, "apps/portalgon"));
  expect(gt(version, manifestIn(root).version)).toBe(true);
  const folders = [".", ...inside("packages"), ...inside("apps")];
  expect(folders.filter((folder) => manifestIn(join(copy, folder)).version !== version)).toEqual(
    [],
  );
  expect(read("CITATION.cff")).toContain(`\nversion: ${version}\n`);
  for (const path of ["CHANGELOG.md", "packages/io/CHANGELOG.md"]) {
    expect(read(path).split(/^## /m)[1]).toMatch(new RegExp(`^${version}\n[^]*- A trial fix\\.`));
  }
  expect(inside(".changeset")).toEqual([".changeset/config.json"]);
});
