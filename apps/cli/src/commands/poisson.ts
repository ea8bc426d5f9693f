import { poissonSolver } from "@portalgon/laplacian";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import {
  checkPosed,
  type EquationFlags,
  equationFlags,
  fixedOptions,
  fixedValues,
  functionOf,
  solutionOutputs,
  type Solved,
  VALUES_HELP,
} from "../equations.js";
import { laplacianFlags, surfaceAndOptions } from "../laplacian-flags.js";

interface Flags extends EquationFlags {
  readonly density?: string;
}

export const poissonCommand = defineCommand<Flags, Solved>({
  name: "poisson",
  description: "solve Poisson's equation, or interpolate fixed values smoothly",
  inputs: ["input"],
  options: [
    new Option(
      "--density <number|file>",
      "a constant, or a CSV file with a value for each vertex (default: 0)",
    ),
    ...equationFlags,
    ...laplacianFlags,
  ],
  details: `Finds u with -Laplacian u = density + sources. On a component with nothing fixed, the mean
of the right-hand side is taken off, and u has mean zero.\n\n${VALUES_HELP}`,
  results: `--json gives values, their integral and repairs. -o writes the values (.json, .csv),
or the input mesh coloured by them (.ply, .glb).`,
  examples: [
    "poisson examples/house.obj --fix v0=0 --fix v6=1",
    "poisson mesh.obj --density 1 --boundary 0 -o sag.ply",
  ],
  solve(context) {
    const flags = context.options;
    checkPosed(flags, "density");
    const [surface, options] = surfaceAndOptions(context);
    const solver = poissonSolver(surface, { ...options, ...fixedOptions(flags) });
    context.repaired(solver.repairs);
    const density = functionOf(flags.density ?? "0", surface, solver, flags);
    return { ...solver, values: solver.solve(density, fixedValues(solver, flags)) };
  },
  ...solutionOutputs("solution"),
});
