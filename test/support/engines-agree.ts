import { untangle } from "@portalgon/caps";
import { delaunay, isometric } from "@portalgon/delaunay";
import { solve, tessellationOf } from "@portalgon/delaunay/internal";
import { loadSource } from "@portalgon/surface/internal/source";
import { samePortalgon } from "./same-portalgon.js";
import { mostSteps } from "./untidy-surfaces.js";
import { verify } from "./verify.js";

/** Of every side of every cell, in order of size. */
const lengthsOf = ({ cells }) => cells.flatMap(({ lengths }) => lengths).sort((a, b) => a - b);

/** The paper's algorithm, which with a boundary only a hand-over reaches. */
function byPaper(source, keepFlat) {
  const solution = source.twin.includes(-1)
    ? solve(source, { keepFlat }, { precise: true, budget: () => 0 })
    : solve(source, { keepFlat, engine: "paper" });
  return tessellationOf(solution, source, { keepFlat });
}

/**
 * Every way in which the engines disagree on a surface, or flips exceed their stated count. If the
 * surface is rounded, it may instead be refused, and then the answer is "refused".
 */
export function disagreements({ surface, exact, keepFlat }) {
  const faults = [];
  const need = (holds, fault) => holds || faults.push(fault);
  try {
    const source = loadSource(surface);
    const flipped = delaunay(surface, { engine: "flip", keepFlat });
    const { flips, twists } = flipped.report;
    need(flips + twists < mostSteps(source), `${flips} flips and ${twists} twists`);
    const paper = byPaper(source, keepFlat);
    const [a, b] = [flipped, paper].map(lengthsOf);
    if (!exact) {
      faults.push(...verify(paper.toPortalgon()));
      // Cutting a surface open may leave several pieces, which this comparison does not take.
      need(
        source.twin.includes(-1) || samePortalgon(paper.toPortalgon(), flipped.toPortalgon()),
        "other cells",
      );
    }
    // Rounding may put two corners on either side of cocircular, and so add a diagonal.
    need(exact || a.length === b.length, "other numbers of edges");
    need(
      a.length !== b.length || a.every((x, i) => Math.abs(x / b[i] - 1) <= 1e-9),
      "other lengths",
    );
    if (exact) {
      need(isometric(surface, paper.toPortalgon()).isometric, "not isometric to its cells");
      need(isometric(surface, untangle(surface).toPortalgon()).isometric, "not so once untangled");
    }
  } catch (error) {
    if (!exact || !["rounding", "polygon"].includes(error.code)) throw error;
    return faults.length > 0 ? faults : "refused";
  }
  return faults;
}
