import type { IsometryOptions } from "@portalgon/delaunay";
import { findSymmetries, type Symmetries } from "@portalgon/delaunay/internal";
import { defineCommand } from "../command.js";
import { isometryOptions } from "./isometric.js";

export const symmetriesCommand = defineCommand<IsometryOptions, Symmetries>({
  name: "symmetries",
  description: "how many isometries take a closed surface to itself",
  inputs: ["input"],
  options: isometryOptions,
  examples: ["symmetries examples/wound-torus.json --oriented"],
  solve({ inputs: [{ surface }], options, repaired }) {
    const result = findSymmetries(surface, options);
    repaired(result.repairs);
    return result;
  },
  rows: ({ count, flatTori }) => [
    ["symmetries", `${count}${flatTori > 0 ? ", besides the translations of a flat torus" : ""}`],
  ],
  json: ({ count, flatTori, repairs }) => ({
    symmetries: count <= Number.MAX_SAFE_INTEGER ? Number(count) : count,
    flatTori,
    repairs,
  }),
});
