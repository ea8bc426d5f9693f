import { PortalgonError } from "@portalgon/geometry";
import {
  type Algebraic,
  checkpoint,
  dotOf,
  explained,
  logNorm,
  namedAmong,
  rational,
  readNumber,
  scaled,
  type Vector,
} from "@portalgon/geometry/internal";
import type { AnySurface, Exact, WithExactNumbers } from "@portalgon/surface";
import { checkTolerance } from "@portalgon/surface/internal/source";
import type { FlatOptions } from "../exact/directed.js";
import { transformed } from "../exact/matrix.js";
import { roundingOfNumbers } from "../exact/rounding.js";
import type { ExactTriangulation } from "../exact/triangulation.js";
import { writeNumber, writeVector } from "../exact/write.js";
import { inRangeOfDoubles } from "../numbers.js";
import { type Solved, solveInput } from "../tessellation.js";
import type { Horizontal } from "./ring.js";
import {
  type Believed,
  cylindersOfRoundedImage,
  doubtfulCylinders,
  roundedCylinders,
} from "./rounded.js";
import { areaLeft, areaOf, horizontalCylinders } from "./stretch.js";

const MOST_BUDGET = 30_000;
/** The default budget is this many digits, and so many more for each digit of a coordinate. */
const BUDGET = 100;
const BUDGET_EACH = 4;
/** Past this degree, the default falls with this power of the degree, as the cost of a digit rises. */
const CHEAP_DEGREE = 8;
const DEGREE_POWER = 3;
/** It never falls below this, plus twice the digits of the direction's length. */
const LEAST_BUDGET = 8;

export interface CylinderOptions extends FlatOptions {
  /** Any nonzero vector. */
  readonly direction: readonly Exact[];
  /**
   * Every cylinder whose modulus is at least 10^−budget is found. By default it is 100, plus 4 for
   * each digit of the longest coordinate once the direction is turned to the horizontal; less in a
   * field of degree over 8, and on a rounded surface no more than its digits support. It is at most
   * 30,000. In a field of degree d over 8 the default is (8/d)³ of the usual, and at least 8.
   */
  readonly budget?: number;
}

/** A maximal family of parallel closed geodesics. */
export interface Cylinder {
  readonly circumference: number;
  readonly height: number;
  readonly area: number;
  /** The vector of a closed geodesic, the area, and the height over the circumference. */
  readonly exact: {
    readonly vector: readonly [x: Exact, y: Exact];
    readonly area: Exact;
    readonly modulus: Exact;
  };
}

export interface Cylinders {
  /** Shortest first. */
  readonly cylinders: readonly Cylinder[];
  /** Whether they fill the surface. If not, nothing is claimed of the rest but `budget`. */
  readonly isPeriodic: boolean;
  /** The area of the surface, and of the part of it in which no cylinder was found. */
  readonly area: number;
  readonly undecidedArea: number;
  readonly exact: { readonly area: Exact; readonly undecidedArea: Exact };
  /** The undecided part holds no cylinder whose modulus is 10^−budget or more. */
  readonly budget: number;
  /**
   * Whether exact signs decided everything. If not, the input counts as rounded: these are the
   * cylinders of the surface that was rounded, and `exact` is only as good as its digits. Or
   * else it may be rounded, and `reason` says so.
   */
  readonly proved: boolean;
  /** Given if the digits left part of the surface undecided, or if the answer rests on the last. */
  readonly reason?: string;
}

/** The result, with what a picture needs. `level` is the cells with the direction horizontal. */
export interface Decomposition {
  readonly result: Cylinders;
  readonly solved: Solved;
  readonly level: ExactTriangulation;
  /** As they are on `level`, in the order of the result. */
  readonly horizontal: readonly Horizontal[];
  /** log₂ of the slope up to which a geodesic counted as horizontal. */
  readonly logSlope: number;
}

export function readDirection(direction: unknown, { named }: ExactTriangulation): Vector {
  if (!Array.isArray(direction) || direction.length !== 2) {
    throw new PortalgonError("argument", "expected two numbers, x and y", "direction");
  }
  named = namedAmong(direction, "direction", named);
  const [x, y] = Array.from(direction, (value) => readNumber(value, "direction", named));
  if (x.isZero() && y.isZero()) throw new PortalgonError("argument", "it is zero", "direction");
  return { x, y };
}

export function checkBudget(budget: number): number {
  if (Number.isInteger(budget) && budget >= 0 && budget <= MOST_BUDGET) return budget;
  const cause = `expected a whole number from 0 to ${MOST_BUDGET}, found ${String(budget)}`;
  throw new PortalgonError("argument", cause, "budget");
}

export function defaultBudget({ side }: ExactTriangulation, along: Vector): number {
  const digits = side.reduce((most, { x, y }) => Math.max(most, x.digits(), y.digits()), 0);
  const full = Math.min(MOST_BUDGET, BUDGET + BUDGET_EACH * digits);
  const share = (CHEAP_DEGREE / side[0].x.field.degree) ** DEGREE_POWER;
  const least = LEAST_BUDGET + 2 * Math.max(0, logNorm(along)) * Math.log10(2);
  return Math.min(full, Math.ceil(Math.max(least, share * full)));
}

/** A horizontal cylinder turned back to the direction `along`, whose squared length is 1/shrink. */
export function cylinderOf(
  { circumference, height }: Horizontal,
  along: Vector,
  shrink: Algebraic,
): Cylinder {
  const sizeOf = (n: Algebraic, what: string): number => {
    const v = scaled(along, n.mul(shrink));
    return inRangeOfDoubles(Math.hypot(v.x.toNumber(), v.y.toNumber()), what);
  };
  const area = circumference.mul(height).mul(shrink);
  return {
    circumference: sizeOf(circumference, "a circumference"),
    height: sizeOf(height, "a height"),
    area: inRangeOfDoubles(area.toNumber(), "an area"),
    exact: {
      vector: writeVector(scaled(along, circumference.mul(shrink))),
      area: writeNumber(area),
      modulus: writeNumber(height.div(circumference)),
    },
  };
}

export function decompose(
  input: AnySurface,
  options: WithExactNumbers<CylinderOptions>,
): Decomposition {
  const { direction, keepFlat, tolerance, onProgress, signal } = options ?? {};
  const monitor = { onProgress, signal };
  const solved = solveInput(input, { keepFlat, tolerance, ...monitor });
  const { flat } = solved;
  const along = readDirection(direction, flat);
  // This turns the direction to the horizontal, and multiplies all lengths by its own.
  const { x, y } = along;
  const level = explained("", "direction", () => transformed(flat, [x, y, y.neg(), x]));
  const asked = checkBudget(options.budget ?? defaultBudget(level, along));
  // Decimals that may be rounded are so, if the direction is.
  const isRoundedDirection = x.isRational() && y.isRational() && roundingOfNumbers([x, y]);
  const rounding = flat.rounding ?? (isRoundedDirection ? flat.doubt : undefined);
  const limit = { budget: asked, isGiven: asked === options.budget };
  const believed = rounding
    ? roundedCylinders(
        { ...flat, rounding, tolerance: flat.tolerance || checkTolerance() },
        level,
        along,
        limit,
        monitor,
      )
    : tolerance === undefined
      ? cylindersOfRoundedImage(flat, level, along, asked, monitor)
      : undefined;
  const first: Believed = believed ?? {
    ...horizontalCylinders(level, -asked * Math.log2(10), monitor),
    budget: asked,
    logSlope: -Infinity,
  };
  const doubted = believed
    ? undefined
    : flat.doubt && doubtfulCylinders(flat, flat.doubt, level, along, first, monitor);
  const found = doubted ?? first;
  const { isPeriodic, budget, logSlope, reason } = found;
  const horizontal = found.horizontal.sort(
    (a, b) => a.circumference.compare(b.circumference) || a.height.compare(b.height),
  );

  const shrink = dotOf(along, along).inverse();
  const cylinders = horizontal.map((cylinder, i): Cylinder => {
    checkpoint(monitor, "measuring cylinders", i, horizontal.length);
    return cylinderOf(cylinder, along, shrink);
  });
  const area = areaOf(flat);
  const undecided = isPeriodic ? rational(0n) : areaLeft(areaOf(level), horizontal).mul(shrink);
  const result = {
    cylinders,
    isPeriodic,
    area: inRangeOfDoubles(area.toNumber(), "the area"),
    undecidedArea: undecided.toNumber(),
    exact: { area: writeNumber(area), undecidedArea: writeNumber(undecided) },
    budget,
    proved: !believed && !doubted,
    ...(reason && { reason }),
  };
  return { result, solved, level, horizontal, logSlope };
}

/**
 * The maximal cylinders of a translation or half-translation surface in a direction, exactly, in time
 * polynomial in its digits. Flat vertices bound no cylinder, unless they are kept. Rounded input
 * gives the cylinders of the surface that was rounded, as far as its digits show them.
 *
 * On rounded input a geodesic counts as closed within the tolerance, or else within what the digits
 * allow, and its cylinder is believed if the modulus is at least 4096 times that error. A direction
 * that misses a periodic one by less than the error counts as that one. Where the digits show no
 * cylinder, `budget` is lowered. It is a `rounding` error if they fall short of a budget that was
 * given or of an exact direction's own digits, or can show no cylinder at all.
 *
 * Expressions with long decimal coefficients, as an irrational matrix makes of a rounded surface,
 * are read as rounded where that makes the direction periodic, and otherwise at their word.
 *
 * @example
 * import { cylinders, origami } from "portalgon";
 *
 * const result = cylinders(origami("(1,2)", "(1,3)"), { direction: [1, 0] });
 * console.log(result.cylinders.map(({ area }) => area).sort(), result.isPeriodic); // [1, 2] true
 */
export function cylinders(input: AnySurface, options: WithExactNumbers<CylinderOptions>): Cylinders;
export function cylinders(input: AnySurface, options: CylinderOptions): Cylinders;
export function cylinders(
  input: AnySurface,
  options: WithExactNumbers<CylinderOptions>,
): Cylinders {
  return decompose(input, options).result;
}
