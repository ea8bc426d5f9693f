import { checkpoint } from "@portalgon/geometry/internal";
import {
  areaOver,
  type Chart,
  type ChartPoint,
  countOf,
  type Piece,
  pointAt,
  weightsOf,
} from "@portalgon/intrinsic/internal";
import { NONE } from "@portalgon/surface/internal/triangulation";
import { legsOfConnection } from "./path/path.js";
import type { Mapped } from "./searchable.js";
import type { Happiness, HappinessOptions } from "./types.js";

/** Paths that share one search. */
const GOALS_PER_SOURCE = 10;
const MOST_SAMPLES = 1_000_000;
/** One path is followed across this many edges, and a few more for each triangle, whatever the cap. */
const MOST_CROSSINGS = 200_000;
/** Squares times these, modulo 1, spread evenly over the unit cube, and so do their pairs. */
const STRIDES = [Math.SQRT2, Math.sqrt(3), Math.sqrt(5)];

/** Points spread by area over the whole surface, or over one component. */
function sampler(
  chart: Chart,
  components: Int32Array,
  seed: number,
): (component?: number) => ChartPoint {
  const { plane } = chart;
  const areas = Array.from(components, (_, t) => {
    const corners = chart.corners(t);
    return areaOver(plane, corners, 0, corners[2]);
  });
  const largest = areas.reduce((a, b) => (b > a ? b : a));
  const shares = areas.map((area) => Math.max(Number.MIN_VALUE, plane.ratio(area, largest)));
  let index = (seed * 1009) % 100_003;
  return (component) => {
    index++;
    const [pick, u, v] = STRIDES.map((stride) => (stride * index * index) % 1);
    const shareOf = (t: number): number =>
      component === undefined || components[t] === component ? shares[t] : 0;
    let rest = pick * shares.reduce((sum, _, t) => sum + shareOf(t), 0);
    let triangle = NONE;
    for (let t = 0; t < shares.length && (rest > 0 || triangle === NONE); t++) {
      if (shareOf(t) > 0) [triangle, rest] = [t, rest - shares[t]];
    }
    const weights = u + v > 1 ? [u + v - 1, 1 - u, 1 - v] : [1 - u - v, u, v];
    return { triangle, point: pointAt(plane, chart.corners(triangle), weights) };
  };
}

/** The most visits to one polygon, and crossings of one edge, along a curve. */
function count({ atlas, translator }: Mapped, pieces: readonly Piece[]): [number, number] {
  const { source, input } = atlas;
  const tallies = [new Map<number, number>(), new Map<number, number>()];
  const most: [number, number] = [0, 0];
  const note = (kind: 0 | 1, key: number): void => {
    const times = (tallies[kind].get(key) ?? 0) + 1;
    tallies[kind].set(key, times);
    most[kind] = Math.max(most[kind], times);
  };
  pieces.forEach((piece, i) => {
    const last = pieces[i - 1];
    if (last && translator.staysInPolygon(last, piece)) return;
    note(0, source.polygonOf(piece.triangle));
    if (!last) return;
    const weights = weightsOf(input.plane, input.corners(last.triangle), last.to);
    const opposite = weights.indexOf(Math.min(weights[0], weights[1], weights[2]));
    // Passing through a vertex crosses no one edge.
    if (weights.includes(1)) return;
    const h = 3 * last.triangle + ((opposite + 1) % 3);
    note(1, Math.max(h, source.twin[h]));
  });
  return most;
}

export function sampleHappiness(surface: Mapped, options: HappinessOptions): Happiness {
  const { atlas, search } = surface;
  const wanted = Math.min(countOf(options.samples, "samples", 100, 1), MOST_SAMPLES);
  const cap = countOf(options.cap, "cap", 1000, 1);
  const of = search.components;
  const pick = sampler(atlas.result, of, Math.min(countOf(options.seed, "seed", 1), 2 ** 53));
  const triangles = atlas.source.twin.length / 3;
  // Past this many crossings, some edge has been crossed `cap` times.
  const limit = Math.min(3 * triangles * cap, MOST_CROSSINGS + 4 * triangles);

  let [visits, crossings, samples, capped] = [1, 0, 0, false];
  while (samples < wanted && !capped) {
    checkpoint(options, "happiness", samples, wanted);
    const sources = [pick()];
    const length = Math.min(GOALS_PER_SOURCE, wanted - samples);
    const goals = Array.from({ length }, () => pick(of[sources[0].triangle]));
    const { arrivals, trail } = search.run(
      { sources, goals, keeps: "trail" },
      { signal: options.signal },
    );
    for (let i = 0; i < length && !capped; i++, samples++) {
      const legs = legsOfConnection(search, { ...arrivals[i]!, sources, goal: goals[i], trail });
      const line = legs.flatMap((leg) => leg.pieces);
      const { pieces, complete } = atlas.traceOnInput(line, limit);
      const most = count(surface, pieces);
      visits = Math.max(visits, most[0]);
      crossings = Math.max(crossings, most[1]);
      capped = !complete || Math.max(visits, crossings) >= cap;
    }
  }
  return { visits: Math.min(visits, cap), crossings: Math.min(crossings, cap), capped, samples };
}
