import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import { examplesHelp } from "./command.js";
import { COMMANDS } from "./commands/index.js";
import { IS_WORKER } from "./memory.js";
import { quiet } from "./print.js";
import { harmless, warn } from "./terminal.js";
import { reportUnusedFlags } from "./unused-flags.js";

/** The program, with only the command of this name if there is one, and otherwise with all. */
export async function createProgram(name: string = ""): Promise<Command> {
  const loaders = Object.hasOwn(COMMANDS, name) ? [COMMANDS[name]] : Object.values(COMMANDS);
  const commands = await Promise.all(loaders.map((load) => load()));
  const program = new Command("portalgon")
    .description("Intrinsic Delaunay tessellations of glued polygons and meshes.")
    .version(version)
    .option("--sage-path", "output the folder of the module for Sage")
    .on("option:sage-path", () => {
      quiet(process.stdout).write(`${dirname(realpathSync(process.argv[1]))}\n`);
      throw new CommanderError(0, "portalgon.sagePath", "");
    })
    .exitOverride()
    .configureOutput({
      writeOut: (text) => quiet(process.stdout).write(text),
      writeErr: (text) => quiet(process.stderr).write(text),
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
      examplesHelp(commands.map(({ example }) => example)) +
        '\n\nRun "portalgon COMMAND --help" for the options of a command.',
    );
  for (const command of commands) command.addTo(program);
  // A worker parses the same arguments again.
  if (!IS_WORKER) for (const command of program.commands) reportUnusedFlags(command, warn);
  return program;
}
