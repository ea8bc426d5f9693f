import { findSymmetries, type Symmetries } from "@portalgon/delaunay";
import { automorphisms, type TranslationMap } from "@portalgon/flat";
import { defineCommand } from "../command.js";
import { provedRow } from "../directions.js";
import { checkIsometryFlags, type IsometryFlags, isometryOptions } from "./isometric.js";

export const symmetriesCommand = defineCommand<IsometryFlags, Symmetries | TranslationMap[]>({
  name: "symmetries",
  description: "how many isometries take a closed surface to itself",
  inputs: ["input"],
  options: isometryOptions,
  results: `--json gives symmetries, repairs, and flatTori: how many components have translations
besides. With --translation it gives symmetries and the list of automorphisms.`,
  examples: [
    "symmetries examples/wound-torus.json --oriented",
    "symmetries examples/exact-octagon.json --translation --json",
  ],
  solve({ inputs: [{ surface }], options, repaired }) {
    checkIsometryFlags(options);
    if (options.translation) return automorphisms(surface, options);
    const result = findSymmetries(surface, options);
    repaired(result.repairs);
    return result;
  },
  rows(result) {
    if (Array.isArray(result))
      return [["automorphisms", result.length], provedRow(result[0].proved)];
    const besides = result.flatTori > 0 ? ", besides the translations of a flat torus" : "";
    return [["symmetries", `${result.count}${besides}`]];
  },
  json(result) {
    if (Array.isArray(result))
      return { symmetries: result.length, proved: result[0].proved, automorphisms: result };
    const { count, flatTori, repairs } = result;
    const symmetries = count <= Number.MAX_SAFE_INTEGER ? Number(count) : count;
    return { symmetries, flatTori, repairs };
  },
});
