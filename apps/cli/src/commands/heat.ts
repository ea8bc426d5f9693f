import { heatSolver } from "@portalgon/laplacian";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import {
  checkPosed,
  type EquationFlags,
  equationFlags,
  finiteNumber,
  fixedOptions,
  fixedValues,
  functionOf,
  solutionOutputs,
  type Solved,
  VALUES_HELP,
} from "../equations.js";
import { laplacianFlags, surfaceAndOptions } from "../laplacian-flags.js";
import { integerIn } from "../options.js";

interface Flags extends EquationFlags {
  readonly time: number;
  readonly steps?: number;
  readonly initial?: string;
}

export const heatCommand = defineCommand<Flags, Solved>({
  name: "heat",
  description: "solve the heat equation: let values diffuse for a time",
  inputs: ["input"],
  options: [
    new Option("--time <t>", "how long; heat spreads about twice the root of this")
      .argParser(finiteNumber)
      .makeOptionMandatory(),
    new Option("--steps <n>", "the implicit steps in that time (default: 50)").argParser(
      integerIn(1, 1e6),
    ),
    new Option(
      "--initial <number|file>",
      "a constant, or a CSV file with a value for each vertex (default: 0)",
    ),
    ...equationFlags,
    ...laplacianFlags,
  ],
  details: `For distances by the heat method, see: portalgon distance --method heat\n\n${VALUES_HELP}`,
  results: `--json gives values, their integral and repairs. -o writes the values (.json, .csv),
or the input mesh coloured by them (.ply, .glb).`,
  examples: [
    "heat examples/house.obj --source v0=1 --time 0.5",
    "heat mesh.obj --initial noisy.csv --time 0.001 -o smooth.csv",
  ],
  solve(context) {
    const flags = context.options;
    checkPosed(flags, "initial");
    const [surface, options] = surfaceAndOptions(context);
    const { time, steps } = flags;
    const solver = heatSolver(surface, { ...options, ...fixedOptions(flags), time, steps });
    context.repaired(solver.repairs);
    const initial = functionOf(flags.initial ?? "0", surface, solver, flags);
    fixedValues(solver, flags).forEach((value, k) => (initial[solver.fixed[k]] = value));
    return { ...solver, values: solver.solve(initial, options) };
  },
  ...solutionOutputs("heat"),
});
