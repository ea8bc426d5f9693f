import { describe, expect, it } from "vitest";
import { portalgon } from "../apps/cli/test/cli.js";
import { publicSignatures } from "./support/signatures.js";

// After a change that is meant: npm test -- test/api.test.ts --update
describe("what users rely on is as recorded in test/api", () => {
  const packages = publicSignatures();

  it("every type in a signature can be imported", () => {
    expect(packages.flatMap(([, , unnamed]) => unnamed)).toEqual([]);
  });

  it.each(packages)("the names and signatures of @portalgon/%s", async (name, text) => {
    await expect(text).toMatchFileSnapshot(`api/${name}.txt`);
  });

  it("the commands and their flags", async () => {
    const terms = (help) => help.match(/(?<=^ {2})(?!portalgon)\S+( \S+)*?(?= {2})/gm);
    const commands = portalgon(["--help"]).stdout.match(/(?<=^ {2})[a-z]+(?= \[options\])/gm);
    const lines = commands.flatMap((command) => {
      const help = portalgon([command, "--help"]).stdout;
      const options = help.split("Options:")[1].split("\n\n")[0];
      return [help.split("\n")[0], ...terms(options).map((term) => `  ${term}`)];
    });
    await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("api/cli.txt");
  });
});
