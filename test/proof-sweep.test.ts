import { expect, it } from "vitest";
import { FAMILIES, faultsOfProof } from "./support/proof-sweep.js";

/** Surfaces of each family. PROOF_SEEDS=667 makes 10,000 in all. */
const SEEDS = Number(process.env.PROOF_SEEDS ?? 3);

it.each(Object.keys(FAMILIES))(
  "both engines agree with the proved intervals: %s",
  { timeout: 60_000 * SEEDS },
  (family) => {
    for (let seed = 0; seed < SEEDS; seed++) {
      // The paper's algorithm takes about a second on each of the meshes.
      const paper = !/meshes/.test(family) || seed % 50 === 49;
      expect(faultsOfProof(FAMILIES[family](seed), { paper }), `seed ${seed}`).toEqual([]);
    }
  },
);
