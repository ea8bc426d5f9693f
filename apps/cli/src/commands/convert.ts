import { meshToPortalgon, type Portalgon } from "@portalgon/surface";
import { defineCommand } from "../command.js";
import type { SharedFlags } from "../job.js";
import { portalgonOutput } from "../portalgon-output.js";

export const convertCommand = defineCommand<SharedFlags, Portalgon>({
  name: "convert",
  description: "any input as a portalgon file, exactly",
  inputs: ["input"],
  details: `A mesh becomes its triangles, by their lengths. Polygons are copied, and "info" checks them.
Into a pipe or a redirection, the surface itself is printed, as with "-o -".`,
  results: "--json gives polygonCount and gluingCount.",
  examples: ["convert examples/house.obj -o house.json"],
  solve({ inputs: [{ surface }], options, repaired }) {
    if ("polygons" in surface) return surface;
    const result = meshToPortalgon(surface, options);
    repaired(result.repairs);
    return result;
  },
  ...portalgonOutput,
});
