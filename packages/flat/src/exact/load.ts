import { PortalgonError } from "@portalgon/geometry";
import {
  areOpposite,
  dotSign,
  equalVectors,
  explained,
  logNorm,
  minus,
  opposite,
  plus,
  rational,
  scaled,
  type Vector,
} from "@portalgon/geometry/internal";
import type { Structure } from "@portalgon/surface";
import { orTolerance } from "@portalgon/surface/internal/portalgon";
import {
  checkTolerance,
  exactSides,
  gluingAt,
  logHeightOf,
  type PortalgonSource,
  type Source,
  structureOf,
  DEFAULT_TOLERANCE,
} from "@portalgon/surface/internal/source";
import { next, NONE, prev, triangleOf } from "@portalgon/surface/internal/triangulation";
import type { Directed } from "./directed.js";
import { layOut, turnUpright } from "./rotations.js";
import { type Rounding, roundingOfCorners } from "./rounding.js";
import { type ExactTriangulation, isTurned, uniform } from "./triangulation.js";

/** Closing up a rounded surface may move a side by this many tolerances of its triangle's height. */
const ALLOWANCE = 4;
/** A number may be 2^this times nearer to the truth than a unit in its last place. */
const LOG_REACH = 6;

/** A surface with its directions, and what was found on the way. */
export interface FlatSurface extends ExactTriangulation {
  /** By its holonomy. Each component is in the frame of its first polygon. */
  readonly structure: Exclude<Structure, "cone">;
  /** The same, but a half-translation surface whenever it is drawn as one. */
  readonly drawn: Exclude<Structure, "cone">;
  /** The tolerance in force: 0 for plainly exact numbers. */
  readonly tolerance: number;
  /** Whether glued sides agreed only within the tolerance, and were made equal. */
  readonly rounded: boolean;
  /** Of the input's corners. Absent exactly if the tolerance is 0. */
  readonly rounding?: Rounding;
  /** The rounding that they would have, if they are taken at their word but may be rounded. */
  readonly doubt?: Rounding;
  /** log₂ of the longest side as it was written. */
  readonly logLongest: number;
}

/** Names the first gluing of a portalgon that turns directions; undefined if none does. */
export function turningGluing(source: PortalgonSource, tolerance: number): string | undefined {
  const { twin } = source;
  const h = twin.findIndex(
    (g, e) => g > e && source.sideOf(e) !== NONE && gluingAt(source, e, tolerance) === "cone",
  );
  if (h < 0) return undefined;
  const sides = [h, twin[h]].map(
    (e) => `side ${source.sideOf(e)} of polygon ${source.polygonOf(triangleOf(e))}`,
  );
  return source.vectorOf(h) && source.vectorOf(twin[h])
    ? `${sides.join(" and ")} are glued but not parallel`
    : `${sides.join(" and ")} are glued, and a triangle given by lengths has no directions`;
}

function refuseCone(source: Source, tolerance: number): never {
  const needed = "this needs a translation or half-translation surface";
  if (source.kind === "mesh") {
    throw new PortalgonError("unsupported", `${needed}, and a mesh has no directions; unfold it`);
  }
  if (source.undirected) {
    const cause = `${needed}, and this result has no directions; pass what it was made from`;
    throw new PortalgonError("unsupported", cause);
  }
  if (source.twin.includes(NONE)) {
    throw new PortalgonError("boundary", `${needed}, and this one has a boundary; unfold it`);
  }
  const enough = [DEFAULT_TOLERANCE, 1e-7, 1e-5].find((t) => !turningGluing(source, t));
  const hint = enough ? `; it looks rounded, to a tolerance of ${enough.toExponential()}` : "";
  const turned =
    source.fit === "rounded"
      ? "; polygons are turned to fit only if their numbers are exact, and these are rounded"
      : "; no exact turning of the polygons makes all glued sides parallel";
  const cause = `${needed}, but ${turningGluing(source, tolerance)}${hint || turned}`;
  throw new PortalgonError("unsupported", cause);
}

/** For answers that any change in the surface would change. */
export function refuseRounded(
  what: string,
  { digits }: Rounding,
  sidesDiffer: boolean = false,
): never {
  const found = sidesDiffer ? "its glued sides differ" : `it looks rounded, to ${digits} digits`;
  const otherwise = sidesDiffer ? "" : ", or give tolerance 0 if they are exact";
  const cause = `${what} depends on every digit of the surface, and ${found}; write its numbers exactly, as in "sqrt(2)/2"${otherwise}`;
  throw new PortalgonError("rounding", cause);
}

/**
 * Makes glued sides exactly equal while triangles still close. Along a spanning tree, each triangle
 * hands what it lacks to its parent. What reaches the root cancels, except for twice the error of
 * the gluings that turn by π against the tree, which one of them takes.
 */
function closeUp(s: ExactTriangulation): void {
  const { side, twin } = s;
  const turned = Array.from(twin, (g, h) => dotSign(side[h], side[g]) > 0);
  const set = (h: number, v: Vector): void => {
    side[h] = v;
    side[twin[h]] = turned[h] ? v : opposite(v);
  };
  const gapAt = (h: number): Vector => plus(plus(side[h], side[next(h)]), side[prev(h)]);
  twin.forEach((g, h) => g > h && set(h, side[h]));
  const upsideDown = new Array<boolean | undefined>(twin.length / 3);
  const upright = (h: number, v: Vector): Vector => (upsideDown[triangleOf(h)] ? opposite(v) : v);
  for (let root = 0; root < twin.length; root += 3) {
    if (upsideDown[root / 3] !== undefined) continue;
    upsideDown[root / 3] = false;
    const entries = [root];
    let odd = NONE;
    for (const entry of entries) {
      for (const h of [entry, next(entry), prev(entry)]) {
        const beyond = upsideDown[triangleOf(h)] !== turned[h];
        if (upsideDown[triangleOf(twin[h])] === undefined) entries.push(twin[h]);
        if ((upsideDown[triangleOf(twin[h])] ??= beyond) !== beyond) odd = h;
      }
    }
    if (odd !== NONE) {
      const total = entries.map((h) => upright(h, gapAt(h))).reduce(plus);
      set(odd, minus(side[odd], scaled(upright(odd, total), rational(1n, 2n))));
    }
    for (const h of entries.slice(1).reverse()) set(h, minus(side[h], gapAt(h)));
  }
}

function mendRounding(s: ExactTriangulation, source: PortalgonSource, tolerance: number): void {
  const written = s.side.slice();
  closeUp(s);
  s.side = uniform(s.side);
  written.forEach((v, h) => {
    if (equalVectors(v, s.side[h])) return;
    const logHeight = logHeightOf([v, written[next(h)], written[prev(h)]]);
    const logMoved = logNorm(minus(v, s.side[h])) - logHeight;
    if (logMoved <= Math.log2(ALLOWANCE * tolerance)) return;
    const cause = `it is rounded too coarsely to be glued by translations; it needs more digits${orTolerance(logMoved)}`;
    throw new PortalgonError("rounding", cause, `polygon ${source.polygonOf(triangleOf(h))}`);
  });
}

/**
 * Undefined if the corners are to be taken at their word. Short numbers are rounded only if glued
 * sides differ, or if a tolerance was chosen that is wide enough to reach their last digit.
 */
function roundingFor(
  source: PortalgonSource,
  tolerance: number,
  isChosen: boolean,
  sidesDiffer: boolean,
): Rounding | undefined {
  const evident = roundingOfCorners(source, sidesDiffer ? "all" : "evident");
  if (evident || !isChosen) return evident;
  const last = roundingOfCorners(source, "all")!;
  const logReach = Math.log2(tolerance) + source.extent().logSmallestHeight;
  return last.logError <= logReach + LOG_REACH ? last : undefined;
}

/** The triangles of a checked input with exact sides, or undefined if it is a cone surface. */
export function flatSurfaceOf({ source, ...options }: Directed): FlatSurface | undefined {
  const tolerance = checkTolerance(options.tolerance ?? source.defaultTolerance);
  const drawn = structureOf(source, tolerance, options);
  const laid = drawn === "cone" ? layOut({ source, ...options }, tolerance) : undefined;
  if ((drawn === "cone" && !laid) || source.kind === "mesh") return undefined;
  const { twin, label, named } = source;
  const side = explained("", '"polygons"', () => uniform(laid?.side ?? exactSides(source)));
  const s = { twin: twin.slice(), label: label.slice(), side, named };
  const fits = (g: number, h: number): boolean =>
    g < h || isTurned(s, h) || areOpposite(side[h], side[g]);
  const rounded = tolerance > 0 && !twin.every(fits);
  if (rounded) mendRounding(s, source, tolerance);
  const staysTurned = drawn === "half-translation" && options.keepsHalfTurns;
  const isUpright = drawn === "translation" || (!staysTurned && turnUpright(s));
  const structure = isUpright ? "translation" : "half-translation";
  const isAtItsWord = tolerance === 0 || laid?.hasLengths;
  const rounding = isAtItsWord
    ? undefined
    : roundingFor(source, tolerance, options.isChosen, rounded);
  const logLongest = source.extent().logLongestSide;
  const doubt = rounding || isAtItsWord ? undefined : roundingOfCorners(source, "doubtful");
  return {
    ...s,
    structure,
    drawn: drawn === "cone" ? structure : drawn,
    tolerance: rounding ? tolerance : 0,
    rounded,
    rounding,
    doubt,
    logLongest,
  };
}

/** Refuses an input unless it is a translation or half-translation surface. */
export function exactTriangulation(directed: Directed): FlatSurface {
  const { source, tolerance } = directed;
  return (
    flatSurfaceOf(directed) ??
    refuseCone(source, checkTolerance(tolerance ?? source.defaultTolerance))
  );
}
