import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { subset } from "semver";
import { describe, expect, it } from "vitest";
import { portalgon } from "../apps/cli/test/cli.js";
import { root } from "./support/markdown.js";

const read = (...path) => readFileSync(join(root, ...path), "utf8");
const manifestOf = (...folder) => JSON.parse(read(...folder, "package.json"));
const inside = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);
const folders = [".", ...inside("packages"), ...inside("apps")];

describe("the version", () => {
  const { version } = manifestOf("apps/portalgon");

  it("is the same in every manifest, the citation and the command", () => {
    expect(folders.filter((folder) => manifestOf(folder).version !== version)).toEqual([]);
    expect(read("CITATION.cff").split(/\r?\n/)).toContain(`version: ${version}`);
    expect(portalgon(["--version"]).stdout).toBe(`${version}\n`);
  });

  it("heads the changelog, which the root has too", () => {
    expect(read("CHANGELOG.md").match(/(?<=^## )\S+/m)[0]).toBe(version);
    expect(read("CHANGELOG.md")).toBe(read("apps/portalgon/CHANGELOG.md"));
  });

  it("has no pending change that this changelog would miss", () => {
    const pending = inside(".changeset").filter((path) => path.endsWith(".md"));
    expect(pending.filter((path) => !/^["']?portalgon["']?:/m.test(read(path)))).toEqual([]);
  });
});

describe("the versions of Node that a manifest claims", () => {
  /** What each dependency asks of Node. */
  function demandsIn(folder) {
    const { dependencies, devDependencies, private: isPrivate } = manifestOf(folder);
    // An app bundles its development dependencies, and those of a private package are its tools.
    const runsAll = isPrivate || folder.startsWith("apps/");
    return Object.keys({ ...dependencies, ...(runsAll && devDependencies) }).map((name) => [
      name,
      manifestOf(folder, "node_modules", name).engines?.node ?? "*",
    ]);
  }

  it.each(folders)("suit all that %s needs", (folder) => {
    // The root's scripts run every other folder.
    const parts =
      folder === "." ? folders.map((part) => [part, manifestOf(part).engines.node]) : [];
    const { node } = manifestOf(folder).engines;
    expect([...demandsIn(folder), ...parts].filter(([, range]) => !subset(node, range))).toEqual(
      [],
    );
  });
});
