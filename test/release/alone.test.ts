import { beforeAll, describe, expect, it } from "vitest";
import { LAYERS } from "../support/layering.js";
import { entriesOf, projectWith, tarballsFor } from "./project.js";
import { AS_OLDER_NODE, sh } from "./shell.js";
import { typeErrors } from "./types.js";

describe.each(LAYERS.map((name) => `@portalgon/${name}`))("%s, with only what it needs", (name) => {
  let project;
  beforeAll(() => void (project = projectWith(...tarballsFor(name))));

  /** For each entry: the names that `import` gives, those of `require`, and whether it is one copy. */
  function loaded(...flags) {
    const code = `Promise.all(${JSON.stringify(entriesOf(project, name))}.map(async (entry) => {
      const [required, imported] = [require(entry), await import(entry)];
      const names = (module) => Object.keys(module).filter((key) => module[key] !== undefined).sort();
      return [names(imported), names(required), names(imported).every((key) => imported[key] === required[key])];
    })).then((found) => console.log(JSON.stringify(found)));`;
    return JSON.parse(sh(project, process.execPath, "--input-type=commonjs", ...flags, "-e", code));
  }

  it("is one copy by import and by require", () => {
    const found = loaded();
    expect(found[0][0]).not.toEqual([]);
    expect(found).toEqual(found.map(([names]) => [names, names, true]));
  });

  it("gives the same names to a Node that cannot require an ES module", () => {
    for (const [imported, required] of loaded(AS_OLDER_NODE)) expect(required).toEqual(imported);
  });

  it("has types at every entry, in every module system", () => {
    const lines = entriesOf(project, name).map((entry, i) => `export * as e${i} from "${entry}";`);
    expect(typeErrors(project, lines.join("\n"))).toEqual([]);
  });
});
