import { drawLeg, isBend, type Mapped, type TautLeg } from "@portalgon/geodesics/internal";
import { PortalgonError } from "@portalgon/geometry";
import { quote, watching } from "@portalgon/geometry/internal";
import { type Chart, cornerPoint, type Piece } from "@portalgon/intrinsic/internal";
import type { AnySurface } from "@portalgon/surface";
import { NONE } from "@portalgon/surface/internal/triangulation";
import { curveOf } from "../curve.js";
import { lengthOf, type Polyline, polylineOf } from "../polyline.js";
import { mappedOf } from "../surface.js";
import type { CurveInput, CurveOptions, SurfaceCurve } from "../types.js";
import { chainOf } from "./chain.js";
import { type Chain, tighten } from "./tighten.js";

export interface ShortenOptions extends CurveOptions {
  /** Waypoints or vertices that stay, by their places in `through` or `edges`. */
  readonly pinned?: readonly number[];
  /** Points that stay, by their distances along the curve. */
  readonly pinnedAt?: readonly number[];
}

/** A geodesic: no small change between its pinned points makes it shorter. */
export interface TautCurve extends SurfaceCurve {
  /** The vertices that it is pulled round, in order: saddles, reflex corners and non-manifold ones. */
  readonly bends: readonly number[];
}

/** A pin may lie past the end by this part of the length, as a sum of steps does. */
const PAST_END = 1e-9;

/** Taut chains, each of which begins where the one before ends, as one curve for users. */
export function tautCurveOf(
  surface: Mapped,
  chains: readonly Chain<TautLeg>[],
  closed: boolean,
  options: CurveOptions,
): TautCurve {
  const { chart, frames } = surface.search;
  const bends: number[] = [];
  const legs = chains.flatMap((chain) => {
    const drawn = chain.legs.map((leg) =>
      drawLeg(chart, frames.joins, leg, chain.start, chain.end),
    );
    drawn.forEach((leg, i) => {
      if (leg.start === NONE || (i === 0 && !chain.closed)) return;
      if (isBend(chart, frames, drawn.at(i - 1)!, leg)) bends.push(chart.label[leg.start]);
    });
    return drawn.map(({ pieces }) => pieces);
  });
  const corner = chains[0].legs[0]?.start ?? NONE;
  const start = corner === NONE ? chains[0].start : cornerPoint(chart, corner);
  return Object.assign(curveOf(surface, { legs, closed, start }, options), { bends });
}

function listOf(list: unknown, name: string): unknown[] {
  if (list === undefined || Array.isArray(list)) return list ?? [];
  throw new PortalgonError("argument", `expected a list of numbers, found ${quote(list)}`, name);
}

/** The pieces of a curve from each pin to the next. The first part is that before any pin. */
function partsOf(chart: Chart, { legs, waypoints }: Polyline, options: ShortenOptions): Piece[][] {
  const { plane } = chart;
  const length = legs.flat().reduce((sum, piece) => sum + lengthOf(chart, piece), 0);
  const pinnedLegs = listOf(options.pinned, "pinned").map((i) => {
    if (typeof i === "number" && waypoints?.[i] !== undefined) return waypoints[i];
    const cause = waypoints
      ? `there is no point ${quote(i)}: they are numbered from 0 to ${waypoints.length - 1}`
      : "this curve has no waypoints: give distances as pinnedAt";
    throw new PortalgonError("argument", cause, "pinned");
  });
  const distances = listOf(options.pinnedAt, "pinnedAt").map((d) => {
    if (typeof d === "number" && d >= 0 && d <= (1 + PAST_END) * length) return d;
    const cause = `expected a number from 0 to ${length}, found ${quote(d)}`;
    throw new PortalgonError("argument", cause, "pinnedAt");
  });
  distances.sort((a, b) => b - a);

  const isPinned = new Set(pinnedLegs);
  const parts: Piece[][] = [[]];
  let done = 0;
  legs.forEach((leg, i) => {
    if (isPinned.has(i)) parts.push([]);
    for (const piece of leg) {
      const { triangle, to } = piece;
      const own = lengthOf(chart, piece);
      let { from } = piece;
      while (distances.length > 0 && distances.at(-1)! < done + own) {
        const share = (distances.pop()! - done) / own;
        const pin = plane.add(piece.from, plane.times(plane.sub(to, piece.from), share));
        parts.at(-1)!.push({ triangle, from, to: pin });
        parts.push([]);
        from = pin;
      }
      parts.at(-1)!.push({ triangle, from, to });
      done += own;
    }
  });
  if (distances.length > 0 || isPinned.has(legs.length)) parts.push([]);
  return parts;
}

/**
 * Pulls a curve taut, like a string on the surface. The result is an exact geodesic of the same
 * homotopy class, and no longer. The ends of an open curve stay. A loop that slips off has length
 * 0. The result may cross itself or go round twice. It crosses non-manifold edges, as paths do.
 *
 * @example
 * import { flatTorus, shorten } from "portalgon";
 *
 * const through = [[0.1, 0.5], [0.4, 0.7], [0.8, 0.4]].map(([x, y]) => ({ polygon: 0, x, y }));
 * console.log(shorten(flatTorus(), { through, closed: true }).length.toFixed(3)); // 1.000
 */
export function shorten(
  input: AnySurface,
  curve: CurveInput,
  options: ShortenOptions = {},
): TautCurve {
  const surface = mappedOf(input, options);
  const { search } = surface;
  const polyline = polylineOf(surface, curve, options);
  const { closed, start } = polyline;
  const parts = partsOf(search.chart, polyline, options);
  const isFree = closed && parts.length === 1;
  if (closed && !isFree) parts.push(parts.pop()!.concat(parts.shift()!));
  const chains = watching(options, "shortening", () =>
    parts
      .filter((pieces) => pieces.length > 0)
      .map((pieces) => tighten(search, chainOf(search, pieces, isFree, options))),
  );
  if (chains.length === 0) chains.push({ legs: [], closed, start, end: start });
  return tautCurveOf(surface, chains, closed, options);
}
