import { FLAT, SADDLE, type Search, type TautLeg } from "@portalgon/geodesics/internal";
import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { cornerPoint } from "@portalgon/intrinsic/internal";
import { DOUBLES, next, NONE, prev, triangleOf } from "@portalgon/surface/internal/triangulation";
import { totalLength } from "../shorten/ring.js";
import { type Chain, tighten } from "../shorten/tighten.js";
import type { CutGraph } from "./cut-graph.js";
import { type Probe, searchSaddles } from "./saddles.js";
import { shortestLoop } from "./shortest-loop.js";

// Let f(x) be the length of the shortest loop through x that does not contract. The systole is the
// least f, and three facts bound the search for it.
//
//   · A shortest loop passes a saddle or a reflex corner, or slides along its cylinder until it
//     does. Where there is none, the component is flat and f is constant.
//   · f changes at most twice as fast as x moves, so each value of f bounds it on a disc.
//   · Every such loop crosses an edge that has a word.
//
// So a flood starts from those edges, and stops at each on which f is known to be no less than the
// best loop. It covers every shorter loop, and saddles.ts then tries the saddles in it.

/** Loops that differ by less than this part are equally long. */
const TIE = 1e-12;
/** The widest search, in lengths of the best loop. A wider one costs more than the disc that it clears. */
const WIDEST = 1.25;
/** A search goes this far past the half of f that is expected. */
const SPARE = 1.03;
/** The flood searches only where f is likely to exceed the best length by this part, and by 3 edges. */
const WORTH_CLEARING = 0.5;
/** Curvature that doubles take for none may count along an edge of so many times the best length. */
const LONG_EDGE = 100;

export function lengthOfChain({ chart }: Search, { legs }: Chain<TautLeg>): number {
  return chart.plane.toDouble(totalLength(chart.plane, legs), chart.exponent);
}

/** The shortest loop that does not contract, given any that does not. The search has no joins. */
export function systoleOf(
  search: Search,
  graph: CutGraph,
  known: Chain<TautLeg>,
  monitor: Monitor,
): Chain<TautLeg> {
  const { chart, frames, exponent } = search;
  const { twin, shape, vertices, kind } = frames;
  const { at, count } = vertices;
  let [best, least] = [known, lengthOfChain(search, known)];
  /** For each vertex: a lower bound on f, the nearest f that is known, and how far away that is. */
  const bound = new Float64Array(count);
  const guess = new Float64Array(count).fill(Infinity);
  const guessedFrom = new Float64Array(count).fill(Infinity);
  const scratch = new Int32Array(twin.length / 3).fill(NONE);
  const hasLongEdge = twin.some(
    (_, h) => DOUBLES.toDouble(shape[3 * h], exponent) > LONG_EDGE * least,
  );
  let searches = 0;
  const quiet = {
    signal: monitor.signal,
    onProgress: monitor.onProgress && (() => checkpoint(monitor, "systole", searches)),
  };

  const probe: Probe = (v, radius, within) => {
    checkpoint(monitor, "systole", searches++);
    const start = cornerPoint(chart, vertices.corner[v]);
    const found = search.run({ sources: [start], radius, keeps: "windows", within }, quiet);
    const loop = shortestLoop(search, graph, found, radius, scratch);
    if (loop && loop.length < least * (1 - TIE)) {
      best = tighten(search, { legs: loop.legs(), closed: true, start, end: start });
      least = lengthOfChain(search, best);
    }
    return { found, loop, value: loop?.length ?? 2 * radius };
  };
  const searchFrom = (v: number): void => {
    const radius = Math.min(WIDEST * least, (SPARE * Math.max(guess[v], least)) / 2);
    const { found, loop, value } = probe(v, radius);
    for (let i = 0; i < found.vertices.length; i++) {
      const w = found.vertices[i];
      const distance = found.distances[i];
      bound[w] = Math.max(bound[w], value - 2 * distance);
      if (distance >= guessedFrom[w]) continue;
      guessedFrom[w] = distance;
      guess[w] = loop ? value : 1.25 * value;
    }
  };

  const isQueued = new Uint8Array(twin.length);
  const flood: number[] = [];
  const triangles = new Set<number>();
  const add = (h: number): void => {
    if (isQueued[h]) return;
    isQueued[h] = 1;
    if (twin[h] !== NONE) isQueued[twin[h]] = 1;
    flood.push(h);
  };
  graph.words.forEach((word, h) => word.length > 0 && add(h));
  for (const h of flood) {
    const length = DOUBLES.toDouble(shape[3 * h], exponent);
    const ends = [at[h], at[next(h)]];
    const isClear = (): boolean => (bound[ends[0]] + bound[ends[1]]) / 2 - length >= least;
    for (const v of ends) {
      if (isClear() || guessedFrom[v] === 0) continue;
      if (guess[v] > least + Math.max(3 * length, WORTH_CLEARING * least)) searchFrom(v);
    }
    if (isClear()) continue;
    for (const side of twin[h] === NONE ? [h] : [h, twin[h]]) {
      triangles.add(triangleOf(side));
      add(next(side));
      add(prev(side));
    }
  }
  const isCandidate = (v: number): boolean =>
    kind[v] >= (hasLongEdge ? FLAT : SADDLE) && bound[v] < least && guessedFrom[v] > 0;
  searchSaddles(search, [...triangles], { probe, isCandidate, least: () => least, monitor: quiet });
  return best;
}
