import { isDeepStrictEqual } from "node:util";
import type { Command, OptionValues } from "commander";

// A flag that does nothing gets a warning and not a refusal: scripts override a default by giving
// its flag again, and pass one set of flags to many runs.

/** A flag, when it has no effect, and why. */
type Rule = readonly [
  flag: string,
  when: (flags: OptionValues, command: string) => boolean,
  why: string,
];

const RULES: readonly Rule[] = [
  ["--no-weld", (f) => f.weld === false && "weldDistance" in f, "on welding with --weld-distance"],
  ["--json", (f) => f.output === "-", "with -o -, which prints the result in place of the summary"],
  [
    "--max-inserted",
    (f, command) => command !== "refine" && !("minAngle" in f || "maxArea" in f),
    "without --min-angle or --max-area",
  ],
  ["--max-crossings", (f) => f.method === "heat", "with --method heat, which finds no paths"],
  ["--oriented", (f) => f.translation, "with --translation, which counts no mirror image"],
  ["--mass-type", (f, command) => command === "laplacian" && !f.mass, "without --mass"],
  ["--color", (f) => !/\.(ply|glb)$/i.test(f.output ?? ""), "without -o FILE.ply or FILE.glb"],
  [
    "--single",
    (f) => ![f.output, f.decal].some((path) => /^-$|\.ply$/i.test(path)),
    "without a PLY file to write",
  ],
  [
    "--fit",
    (f, command) => command === "flatten" && !/^-$|\.(obj|glb)$/i.test(f.output ?? ""),
    "without -o FILE.obj or FILE.glb",
  ],
  ...["--unit", "--edges"].map((flag): Rule => [
    flag,
    (f, command) => command === "flatten" && !/\.svg$/i.test(f.output ?? ""),
    "without -o FILE.svg",
  ]),
  ["--delaunay", (f) => f.on === "cells", "with --on cells"],
  ["--power", (f, command) => command === "veech" && !f.matrix, "without --matrix"],
  ["--budget", (f, command) => command === "veech" && !!f.matrix, "with --matrix"],
  ["--layers", (f) => !("wind" in f), "without --wind"],
];

/** Makes a command warn of each flag that a later one overrides, or that others leave no effect. */
export function reportUnusedFlags(command: Command, warn: (message: string) => void): void {
  const given = new Set<string | undefined>();
  const earlier = new Map<string, { value: unknown; words: string }>();
  const messages: string[] = [];
  for (const option of command.options) {
    // commander's own listener comes first, and has stored the value.
    command.on(`option:${option.name()}`, (text?: string) => {
      const name = option.attributeName();
      const [before, value] = [earlier.get(name), command.getOptionValue(name)];
      const words = typeof text === "string" ? `${option.long} ${text}` : `${option.long}`;
      given.add(option.long);
      earlier.set(name, { value, words });
      if (!before || isDeepStrictEqual(before.value, value)) return;
      // A flag that may be repeated has a parser that keeps the earlier values.
      const alone = option.parseArg && text ? option.parseArg(text, undefined) : value;
      if (option.variadic || !isDeepStrictEqual(alone, value)) return;
      messages.push(`${before.words} is not used: ${words} comes later and replaces it`);
    });
  }
  // After the work, so that a refusal stays the only message.
  command.hook("postAction", () => {
    for (const [flag, when, why] of RULES) {
      if (given.has(flag) && when(command.opts(), command.name())) {
        messages.push(`${flag} has no effect ${why}`);
      }
    }
    for (const message of messages) warn(message);
  });
}
