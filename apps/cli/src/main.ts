#!/usr/bin/env node
import { CommanderError } from "commander";
import { BAD_INPUT, explain } from "./failure.js";
import { createProgram } from "./program.js";
import { warn } from "./terminal.js";

// Each write reports its own failure; without a listener, Node would also print a stack trace.
process.stdout.on("error", () => {});
process.stderr.on("error", () => {});

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else {
    const { message, status } = explain(error);
    warn(message);
    if (process.env.PORTALGON_DEBUG) console.error(error);
    process.exitCode = status;
  }
}
