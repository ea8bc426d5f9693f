import type { Certificate, TwistMove } from "@portalgon/checker";
import { Refutation, Replay } from "@portalgon/checker/internal";
import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { length, scale, toDouble } from "@portalgon/geometry/internal";
import type { AnySurface, Repair } from "@portalgon/surface";
import { STEP, TWIST } from "@portalgon/surface/internal/edits";
import {
  asGiven,
  checkProvable,
  hashOf,
  loadSource,
  type Source,
} from "@portalgon/surface/internal/source";
import { squaredSide, type Triangulation } from "@portalgon/surface/internal/triangulation";
import { flipBudget } from "./budget.js";
import { flipEngine, type FlipReport, precisionFor } from "./engine.js";
import { provableTwist } from "./provable-twist.js";

/** The accuracy that is promised for lengths. */
const ACCURACY = 1e-9;
/** There is no other engine to hand over to, so flips get this many of their usual budgets. */
const BUDGETS = 4;

interface Run {
  readonly surface: Triangulation;
  readonly report: FlipReport;
  readonly moves: Certificate["moves"];
}

/** Runs the flip engine with only such twists as the checker can prove, and lists its moves. */
function record(source: Source, monitor: Monitor, precise: boolean): Run {
  const twists: TwistMove[] = [];
  const { surface, report, finished } = flipEngine(source, {
    ...monitor,
    precise,
    logged: true,
    budget: () => BUDGETS * flipBudget(source),
    exactMoves: {
      flip: () => true,
      twist(ring, strip) {
        const move = provableTwist(ring, strip, precisionFor(source).guard);
        if (move) twists.push(move);
        return move !== undefined;
      },
    },
  });
  if (!finished) {
    const cause = `no certificate was found within ${report.flips} flips and ${report.twists} twists`;
    throw new PortalgonError("limit", cause);
  }
  const { count, steps } = surface.log!;
  surface.log = undefined;
  let used = 0;
  const moves = Array.from({ length: count }, (_, i) =>
    steps[STEP * i] === TWIST ? twists[used++] : steps[STEP * i + 1],
  );
  return { surface, report, moves };
}

/** Refutes the engine's triangles unless they are glued like the proved ones, and are as long. */
function compare(s: Triangulation, proved: Replay): void {
  for (let h = 0; h < s.twin.length; h++) {
    const { low, high, exponent } = proved.lengths.get(h);
    const own =
      s.kind === "big"
        ? toDouble(length(s.side[h]), s.exponent - exponent)
        : scale(Math.sqrt(squaredSide(s.side, h)), s.exponent - exponent);
    const isNear = own >= high * (1 - ACCURACY) && own <= low * (1 + ACCURACY);
    if (isNear && s.twin[h] === proved.twin[h] && s.label[h] === proved.label[h]) continue;
    throw new Refutation(`half-edge ${h}`, "the engine's edge is not the one that was proved");
  }
}

/** The run with its number of ties, if the checker proves it. */
function checked(
  source: Source,
  run: Run,
  monitor: Monitor,
): (Run & { ties: number }) | Refutation {
  try {
    const proved = new Replay(source, run.moves, monitor);
    compare(run.surface, proved);
    return { ...run, ties: proved.ties };
  } catch (error) {
    if (error instanceof Refutation) return error;
    throw error;
  }
}

function isWhollyPrecise({ surface }: Run): boolean {
  return surface.kind === "big";
}

/** The flip engine's triangulation, once the checker has proved its moves and its lengths. */
export function provedTriangulation(
  source: Source,
  monitor: Monitor,
  precise: boolean,
): Run & { readonly ties: number } {
  checkProvable(source, monitor);
  const run = record(source, monitor, precise);
  const result = checked(source, run, monitor);
  if (!(result instanceof Refutation)) return result;
  if (!isWhollyPrecise(run)) return provedTriangulation(source, monitor, true);
  throw new PortalgonError("precision", `the proof failed at ${result.message}`);
}

/**
 * The flips and twists that lead to the Delaunay triangulation on all the input's vertices, for
 * `verify` to prove. It takes any mesh, and any portalgon whose glued sides are exactly equal.
 *
 * @example
 * import { certify, paperTorus, verify } from "portalgon";
 *
 * const torus = paperTorus("1e100");
 * const certificate = certify(torus);
 * console.log(certificate.moves.length < 20, verify(torus, certificate).valid); // true true
 */
export function certify(
  input: AnySurface,
  options: Monitor = {},
): Certificate & { readonly repairs: readonly Repair[] } {
  const monitor = { onProgress: options.onProgress, signal: options.signal };
  const source = loadSource(asGiven(input), monitor);
  checkProvable(source, monitor);
  let run = record(source, monitor, false);
  // Doubles can misjudge a move, and BigInt then gets it right. After BigInt nothing is left to try.
  if (!isWhollyPrecise(run) && checked(source, run, monitor) instanceof Refutation) {
    run = record(source, monitor, true);
  }
  const { repairs } = source;
  const surface = hashOf(source);
  return { format: "portalgon-certificate", version: 1, surface, repairs, moves: run.moves };
}
