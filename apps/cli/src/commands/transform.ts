import { transform, type TransformOptions } from "@portalgon/flat";
import type { Portalgon } from "@portalgon/surface";
import { defineCommand } from "../command.js";
import type { SharedFlags } from "../job.js";
import { type MatrixFlags, matrixOptions } from "../matrix.js";
import { toleranceOption } from "../options.js";
import { portalgonOutput } from "../portalgon-output.js";

export const transformCommand = defineCommand<
  TransformOptions & MatrixFlags & SharedFlags,
  Portalgon
>({
  name: "transform",
  description: "the exact image of a translation surface under a matrix",
  inputs: ["input"],
  options: [...matrixOptions, toleranceOption],
  details: `Into a pipe or a redirection, the surface itself is printed, as with "-o -".`,
  results: "--json gives polygonCount and gluingCount.",
  examples: [
    'transform examples/exact-octagon.json --matrix "1,2/tan(pi/8),0,1" --power 1e100 -o twisted.json',
    "transform examples/exact-octagon.json --matrix=-1,0,0,1 | portalgon info -",
  ],
  solve: ({ inputs: [{ surface }], options }) => transform(surface, options.matrix, options),
  ...portalgonOutput,
});
