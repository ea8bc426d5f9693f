import { Command } from "commander";
import { version } from "../package.json";
import { examplesHelp } from "./command.js";
import { COMMANDS } from "./commands/index.js";
import { harmless } from "./terminal.js";

export function createProgram(): Command {
  const program = new Command("portalgon")
    .description("Intrinsic Delaunay tessellations of glued polygons and meshes.")
    .version(version)
    .exitOverride()
    .configureOutput({
      // commander puts "(Did you mean …?)" on a line of its own.
      outputError: (text, write) =>
        write(
          `${harmless(
            text
              .trimEnd()
              .replace("\n(", " (")
              .replace(/^error/, "portalgon"),
          )}\n`,
        ),
    })
    .addHelpText(
      "after",
      examplesHelp(COMMANDS.map(({ example }) => example)) +
        '\n\nRun "portalgon COMMAND --help" for the options of a command.',
    );
  for (const command of COMMANDS) command.addTo(program);
  return program;
}
