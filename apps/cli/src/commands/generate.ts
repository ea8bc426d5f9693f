import {
  catalogue,
  commonParameters,
  type GalleryEntry,
  generate,
  type Parameter,
} from "@portalgon/gallery";
import type { Portalgon } from "@portalgon/surface";
import { Argument, Option } from "commander";
import { defineCommand } from "../command.js";
import { portalgonOutput } from "../portalgon-output.js";

type Flags = Readonly<Record<string, string | boolean | undefined>>;

const PLACEHOLDERS = { integer: " <n>", number: " <x>", text: " <cycles>", boolean: "" };

function flagOf({ name }: Parameter): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

function describeParameter({ type, description, default: value }: Parameter): string {
  return type === "boolean" ? description : `${description} (default: ${value})`;
}

function optionFor(parameter: Parameter, description: string): Option {
  return new Option(flagOf(parameter) + PLACEHOLDERS[parameter.type], description);
}

/** One option for each name, which several surfaces may share. */
function ownOptions(): Option[] {
  const byName = new Map(catalogue.flatMap((entry) => entry.parameters).map((p) => [p.name, p]));
  return [...byName].map(([name, parameter]) => {
    const users = catalogue.filter((entry) => entry.parameters.some((p) => p.name === name));
    return optionFor(parameter, `for ${users.map((entry) => entry.name).join(", ")}`);
  });
}

function describeEntry({ name, description, parameters }: GalleryEntry): string {
  const lines = parameters.map((p) => `\n      ${flagOf(p).padEnd(12)}${describeParameter(p)}`);
  return `  ${name}: ${description}${lines.join("")}`;
}

const parameterOptions = [
  ...commonParameters.map((parameter) => optionFor(parameter, describeParameter(parameter))),
  ...ownOptions(),
];

export const generateCommand = defineCommand<Flags, Portalgon>({
  name: "generate",
  description: "a surface from the gallery",
  inputs: [],
  arguments: [
    new Argument("<name>", "one of the surfaces below").choices(catalogue.map(({ name }) => name)),
  ],
  options: parameterOptions,
  details: `Surfaces:\n${catalogue.map(describeEntry).join("\n")}

An <x> is exact: a decimal, a fraction, or an expression such as 2^100 or 1+sqrt(2).
Into a pipe or a redirection, the surface itself is printed, as with "-o -".`,
  results: `--json gives polygonCount and gluingCount. A surface is first sheared, then wound,
then scrambled.`,
  examples: [
    "generate octagon --wind 1e30 -o octagon.json",
    "generate regular-polygon --sides 7 --exact --wind 1e100 -o heptagons.json",
    'generate origami --right "(1,2)" --up "(1,3)" | portalgon info -',
    "generate random --genus 3 --seed 7 --flat-vertices 20 -o random.json",
  ],
  solve({ words: [name], options }) {
    const keys = parameterOptions.map((option) => option.attributeName());
    const parameters = Object.fromEntries(keys.map((key) => [key, options[key]]));
    return generate(String(name), parameters, {
      onProgress: options.onProgress,
      signal: options.signal,
    });
  },
  ...portalgonOutput,
});
