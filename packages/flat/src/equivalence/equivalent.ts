import { byOrdinal } from "@portalgon/delaunay/internal";
import { type Monitor, PortalgonError } from "@portalgon/geometry";
import {
  type Algebraic,
  dotOf,
  dotSign,
  explained,
  minus,
  plus,
  rational,
  watching,
} from "@portalgon/geometry/internal";
import type { AnySurface } from "@portalgon/surface";
import type { FlatOptions } from "../exact/directed.js";
import { doubtAbout, type Rounding } from "../exact/rounding.js";
import { logLengthsOf } from "../exact/triangulation.js";
import { powerOfTwo } from "../numbers.js";
import {
  type FlatTessellation,
  type Solved,
  solveFlat,
  solveInput,
  tessellationOf,
} from "../tessellation.js";
import { colourVectors } from "./colours.js";
import { mapWriter, slackOf, type TranslationMap } from "./map.js";
import { compareCodes, Walker } from "./numbering.js";

/** The errors of two surfaces add up to at most 2^this units in the last place. */
export const LOG_SUM = 4;
/** Cells that agree within 2^this of the shortest edge do not do so by chance. */
export const LOG_TELLING = -13;
/** Errors past 2^this of the longest edge leave nothing to compare. */
const LOG_BLURRED = -9;
/** Corners never count as cocircular by a tolerance above 2^this. */
const LOG_WIDEST = -5;

/** Whether two surfaces are translation equivalent. */
export interface Equivalence {
  readonly equivalent: boolean;
  /** Whether exact signs gave the answer. It is false only if a tolerance had a part in it. */
  readonly proved: boolean;
  /** If they are equivalent: from the first surface to the second. */
  readonly map?: TranslationMap;
  /** If they are not: how their cells differ, or which digits that rests on. */
  readonly reason?: string;
  readonly tessellations: readonly [FlatTessellation, FlatTessellation];
}

/** The image of each side of the first surface, or else why there is none. */
export function match(
  a: Solved,
  b: Solved,
  monitor: Monitor,
  slack?: Algebraic,
): Int32Array | string {
  const [first, second] = [a.outlines, b.outlines];
  if (first.start.length !== second.start.length) {
    return `the first has ${first.start.length - 1} Delaunay cells, and the second ${second.start.length - 1}`;
  }
  const upToSign = [a, b].some(({ flat }) => flat.structure === "half-translation");
  const { colours } = explained("", "the two surfaces", () =>
    colourVectors([first.vector, second.vector], upToSign, slack),
  );
  const sorted = colours.map((list) => list.toSorted((p, q) => p - q));
  const differentSides = "the sides of their Delaunay cells are different vectors";
  if (compareCodes(sorted[0], sorted[1]) !== 0) return differentSides;
  const [from, to] = [first, second].map((outlines, i) =>
    new Walker(outlines, colours[i], monitor).components(),
  );
  if (from.length !== to.length || from.some(({ code }, i) => compareCodes(code, to[i].code))) {
    return "their Delaunay cells have the same sides, but are put together differently";
  }
  const image = new Int32Array(first.twin.length);
  from.forEach(({ sides }, i) => sides.forEach((side, k) => (image[side] = to[i].sides[k])));
  if (!slack) return image;
  // Many small steps between coordinates of one colour can add up.
  const allowed = rational(2n).mul(slack).mul(slack);
  const isNear = first.vector.every((u, side) => {
    const v = second.vector[image[side]];
    const gap = dotSign(u, v) > 0 ? minus(u, v) : plus(u, v);
    return dotOf(gap, gap).compare(allowed) <= 0;
  });
  return isNear ? image : differentSides;
}

/** Compares cells exactly, and then within the slack. */
export function compare(a: Solved, b: Solved, monitor: Monitor, allowed?: Algebraic): Equivalence {
  const tessellations = [tessellationOf(a), tessellationOf(b)] as const;
  const exact = watching(monitor, "exact numbers", () => match(a, b, monitor));
  const slack = typeof exact === "string" ? allowed : undefined;
  const found = slack ? match(a, b, monitor, slack) : exact;
  const proved = a.report.proved && b.report.proved;
  if (typeof found === "string") return { equivalent: false, proved, reason: found, tessellations };
  const map = mapWriter(a, b, proved && !slack)(found);
  return { equivalent: true, proved: map.proved, map, tessellations };
}

/** How far rounding may have moved the sides of cells. */
export interface Noise {
  readonly logSize: number;
  /** What is rounded, and to how many digits. */
  readonly of: string;
  readonly rounding: Rounding;
  /** Whether the numbers may as well be exact, and whether a close match would show that they are not. */
  readonly isDoubtful: boolean;
  readonly mayMatch: boolean;
}

/** log₂ of the factor by which unwinding a surface magnifies its rounding, at most. */
export function logWindingOf({ flat }: Solved): number {
  return 2 * Math.max(0, flat.logLongest - logLengthsOf(flat).longest);
}

/**
 * A second look at surfaces that were found to `differ`, as rounding may move them by more than the
 * tolerance. They are equivalent if they match closely, and refused if their digits cannot tell.
 */
export function compareRounded(
  a: Solved,
  b: Solved,
  { onProgress, signal }: Monitor,
  differ: Equivalence,
  noise: Noise,
): Equivalence {
  if (differ.equivalent || a.flat.twin.length !== b.flat.twin.length) return differ;
  const monitor = { onProgress, signal };
  const { shortest, longest } = logLengthsOf(a.flat);
  const within = (logSlack: number): Equivalence => {
    // Corners that are cocircular within the slack must make one cell on both surfaces.
    const tolerance = 2 ** Math.min(LOG_WIDEST, logSlack + 2 + longest - 2 * shortest);
    const [p, q] = [a, b].map(({ flat }) =>
      solveFlat({ ...flat, tolerance, rounded: true }, { keepFlat: true, ...monitor }),
    );
    return compare(p, q, monitor, powerOfTwo(Math.ceil(logSlack)));
  };
  const logClose = Math.min(noise.logSize, shortest + LOG_TELLING);
  const close = within(logClose);
  if (close.equivalent && noise.mayMatch) return close;
  const isBlurred = noise.logSize > longest + LOG_BLURRED;
  if (!isBlurred && !(logClose < noise.logSize ? within(noise.logSize) : close).equivalent)
    return differ;
  if (noise.isDoubtful) return { ...differ, proved: false, reason: doubtAbout(noise.rounding) };
  const { digits } = noise.rounding;
  const needed = digits + Math.max(1, Math.ceil((noise.logSize - logClose) * Math.log10(2)));
  const cause = `the ${digits} digits of the ${noise.of} do not suffice to decide this; give about ${needed} digits, or exact numbers, or tolerance 0 to take these at their word`;
  throw new PortalgonError("rounding", cause);
}

/**
 * Whether one surface can be cut up and moved by translations to make the other. If either is a
 * half-translation surface, pieces may also turn by π. The two may be written in different fields.
 *
 * @example
 * import { origami, transform, translationEquivalent } from "portalgon";
 *
 * const l = origami("(1,2)", "(1,3)");
 * console.log(translationEquivalent(l, transform(l, [1, 2, 0, 1])).equivalent); // true
 * console.log(translationEquivalent(l, transform(l, [1, 1, 0, 1])).equivalent); // false
 */
export function translationEquivalent(
  first: AnySurface,
  second: AnySurface,
  options: FlatOptions = {},
): Equivalence {
  const [a, b] = [first, second].map((input, i) => byOrdinal(i, () => solveInput(input, options)));
  const found = compare(a, b, options, slackOf([a, b]));
  const [coarser, other] = [a.flat, b.flat]
    .map((flat) => ({ flat, rounding: flat.rounding ?? flat.doubt }))
    .sort(
      (p, q) =>
        (q.rounding?.logError ?? -Number.MAX_VALUE) - (p.rounding?.logError ?? -Number.MAX_VALUE),
    );
  const { rounding } = coarser;
  if (!rounding) return found;
  const isDoubtful = !coarser.flat.rounding;
  return compareRounded(a, b, options, found, {
    logSize: rounding.logError + LOG_SUM + Math.max(logWindingOf(a), logWindingOf(b)),
    of: `${coarser.flat === a.flat ? "first" : "second"} surface`,
    rounding,
    isDoubtful,
    mayMatch: !isDoubtful || !!other.flat.rounding || other.flat.side[0].x.field.degree > 1,
  });
}
