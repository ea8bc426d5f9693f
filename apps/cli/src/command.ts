import type { Command } from "commander";
import { inputOptions } from "./input.js";
import type { Job, SharedFlags } from "./job.js";
import { singleOption } from "./mesh-flags.js";
import { numberIn } from "./options.js";
import { writersOf } from "./outputs.js";
import { run } from "./run.js";

const INPUT_HELP =
  "a portalgon file or a mesh (OBJ, OFF, PLY, STL, glTF, GLB); - is standard input";

export function examplesHelp(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((line) => `  portalgon ${line}`).join("\n")}`;
}

function paragraph(text: string | undefined): string {
  return text ? `\n${text}\n` : "";
}

function addTo<O, R>(program: Command, job: Job<O, R>): void {
  const command = program.command(job.name).description(job.description);
  for (const name of job.inputs) command.argument(`<${name}>`, INPUT_HELP);
  for (const argument of job.arguments ?? []) command.addArgument(argument);
  for (const option of job.options ?? []) command.addOption(option);
  if (job.inputs.length > 0) for (const option of inputOptions()) command.addOption(option);
  const outputs = [writersOf(job), ...Object.values(job.moreOutputs ?? {})];
  if (outputs.some((writers) => ".ply" in writers)) command.addOption(singleOption);
  const formats = Object.keys(writersOf(job)).join(", ");
  command
    .option("-o, --output <file>", `write the result (${formats}); - is standard output`)
    .option("--json", "print the summary as JSON")
    .option("--time-limit <seconds>", "give up after this long", numberIn(0, 1e9))
    .addHelpText(
      "after",
      paragraph(job.results) + paragraph(job.details) + examplesHelp(job.examples),
    )
    .action(() => run(job, command.processedArgs, command.opts() as O & SharedFlags));
}

export interface Subcommand {
  readonly example: string;
  readonly addTo: (program: Command) => void;
}

export function defineCommand<Options, Result>(job: Job<Options, Result>): Subcommand {
  return { example: job.examples[0], addTo: (program) => addTo(program, job) };
}
