import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { hardware } from "./markdown.js";
import { runTask, TASK_FLAG } from "./measure.js";
import type { Suite } from "./suite.js";
import { SUITES } from "./suites/index.js";

const USAGE = `Usage: npm run bench -- [suite...] [mesh file...] [--quick] [--plots FOLDER]

Prints Markdown. Without a suite, all run. Mesh files are added to the suites that take meshes.

${SUITES.map(({ name, title }) => `  ${name.padEnd(12)}${title}`).join("\n")}`;

function suiteNamed(word: string): Suite | undefined {
  return SUITES.find(({ name }) => name === word);
}

async function runSuites(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { quick: { type: "boolean" }, plots: { type: "string" }, help: { type: "boolean" } },
  });
  if (values.help) return console.log(USAGE);
  const chosen = positionals.flatMap((word) => suiteNamed(word) ?? []);
  const files = positionals.filter((word) => !suiteNamed(word));
  const unknown = files.find((file) => !existsSync(file));
  if (unknown !== undefined) {
    console.error(`${unknown} is neither a suite nor a file.\n\n${USAGE}`);
    process.exitCode = 2;
    return;
  }
  const settings = { files, quick: values.quick ?? false, plots: values.plots };
  console.log(`Hardware: ${hardware()}.`);
  for (const suite of chosen.length > 0 ? chosen : SUITES) {
    console.log(`\n## ${suite.title}`);
    for await (const block of suite.run(settings)) console.log(`\n${block}`);
  }
}

const args = process.argv.slice(2);
if (args[0] === TASK_FLAG) await runTask(suiteNamed(args[1])!.tasks![args[2]], args[3]);
else await runSuites(args);
