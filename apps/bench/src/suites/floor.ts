import { delaunay, type PaperReport, type Tessellation } from "@portalgon/delaunay";
import { paperTorus } from "@portalgon/gallery";
import { table } from "../markdown.js";
import { fitExponent } from "../measure.js";
import type { Suite } from "../suite.js";

/** x is kept in thousandths. */
const UNIT = 1000n;

/** The cells of T_x are triangles of base 1 and height 2, with the apex over x − ⌊x⌋. */
function floorFrom({ cells: [{ lengths }] }: Tessellation, x: bigint): bigint {
  const base = lengths.indexOf(Math.min(...lengths));
  const [right, left] = [1, 2].map((i) => lengths[(base + i) % 3]);
  const apex = (1 + left ** 2 - right ** 2) / 2;
  return x - BigInt(Math.round(apex * Number(UNIT)));
}

export const floor: Suite = {
  name: "floor",
  title: "The lower bound: ⌊x⌋ from the Delaunay cells of T_x",
  *run({ quick }) {
    const runs = (quick ? [8, 16] : [4, 8, 16, 32, 64, 128]).map((k) => {
      const x = 3n ** BigInt(k) * UNIT + BigInt((k * 137) % 1000);
      const torus = paperTorus(`${x}/${UNIT}`);
      // With its vertex under a cap the torus is no tube, so the main loop must do the unwinding.
      const [flip, paper] = (["flip", "paper"] as const).map((engine) =>
        delaunay(torus, { engine, keepFlat: true }),
      );
      if ([flip, paper].some((cells) => floorFrom(cells, x) !== x - (x % UNIT))) {
        throw new Error(`the cells give a wrong floor of 3^${k}`);
      }
      const name = `3^${k} + ${Number(x % UNIT) / Number(UNIT)}`;
      return { name, logX: k * Math.log2(3), rounds: (paper.report as PaperReport).rounds };
    });
    yield table(
      ["x", "log₂ x", "rounds of the paper's algorithm", "rounds / log₂ x"],
      runs.map(({ name, logX, rounds }) => [
        name,
        Math.round(logX),
        rounds,
        (rounds / logX).toFixed(2),
      ]),
    );
    const exponent = fitExponent(runs.map(({ logX, rounds }) => [logX, rounds]));
    yield `Fitted: rounds grow as (log x)^${exponent.toFixed(2)}. Both engines gave ⌊x⌋ exactly every time.`;
  },
};
