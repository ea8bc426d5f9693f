import type { SurfaceCurve } from "@portalgon/curves";
import { curveOf } from "@portalgon/curves/internal";
import type { TraceOptions } from "@portalgon/geodesics";
import { LazySurface, type Mapped } from "@portalgon/geodesics/internal";
import { PortalgonError } from "@portalgon/geometry";
import { checkpoint, scale } from "@portalgon/geometry/internal";
import {
  type Piece,
  pointAt,
  sideVector,
  type TangentVector,
  walk,
  type Walk,
} from "@portalgon/intrinsic/internal";
import { triangleOf } from "@portalgon/surface/internal/triangulation";
import { wrapped } from "../tangent/connection.js";
import { argumentOf, weightsAt } from "../tangent/directions.js";
import type { TangentSurface } from "../tangent/surface.js";
import { cornerPowers, type FieldSingularity, type Powers } from "./singularities.js";

/** A curve that follows a direction field. */
export interface Streamline extends SurfaceCurve {
  readonly approximate: true;
  readonly stoppedBy: "length" | "boundary" | "singularity";
}

/** A step is this part of its triangle's longest side. */
const STEP = 0.25;
/** Beside a singularity, the corners' unit powers blend to less than this about a step from it. */
const FAINT = 0.2;
const MOST_STEPS = 200_000;
const MOST_CROSSINGS = 100_000;

/** Follows a field by the midpoint rule. Curves lie on the triangulation from before any edit. */
export class Streamlines {
  private readonly mapped: Mapped;

  constructor(
    private readonly surface: TangentSurface,
    private readonly field: Powers,
    private readonly singularities: ReadonlyMap<number, FieldSingularity>,
    private readonly options: TraceOptions,
  ) {
    const { onProgress, signal } = options;
    this.mapped = new LazySurface(surface.snapshot, {}).mapped({ onProgress, signal });
  }

  /** The least turn from a vector to the field, whether a singularity is at hand, and the step to take. */
  private sample(given: TangentVector): { turn: number; isSingular: boolean; step: number } {
    const { surface, field, mapped } = this;
    const { atlas, connection } = surface;
    const tangent =
      atlas === mapped.atlas ? given : atlas.vectorToResult(mapped.atlas.vectorToInput(given));
    const weights = weightsAt(atlas.result, tangent);
    const [x, y] = cornerPowers(connection, field, tangent.triangle).map((values) =>
      weights.reduce((sum, w, i) => sum + w * values[i], 0),
    );
    const turn = wrapped(Math.atan2(y, x) - field.symmetry * argumentOf(surface, tangent));
    const longest = Math.max(...[0, 1, 2].map((i) => connection.length(3 * tangent.triangle + i)));
    const step = scale(STEP * longest, connection.exponent);
    const h = 3 * tangent.triangle;
    const isSingular =
      Math.hypot(x, y) < FAINT &&
      [h, ...connection.twin.subarray(h, h + 3)].some(
        (g) => g >= 0 && this.singularities.has(triangleOf(g)),
      );
    return { turn: turn / field.symmetry, isSingular, step };
  }

  /** Turns a vector, and walks along it. */
  private go(from: TangentVector, turn: number, length: number): Walk {
    const { chart } = this.mapped.search;
    const { plane, exponent } = chart;
    const turned = plane.times(from.vector, Math.cos(turn), Math.sin(turn));
    const vector = plane.scaled(turned, plane.fromDouble(length, exponent), plane.length(turned));
    const line = walk(chart, { ...from, vector }, MOST_CROSSINGS, () => false);
    if (line.stoppedBy !== "crossings") return line;
    throw new PortalgonError("limit", "the triangles are too thin for a streamline: refine first");
  }

  /** From a vector of the input, along the direction of the field that is nearest to it. */
  from(onInput: TangentVector, length: number): Streamline {
    const { mapped, options } = this;
    const start = mapped.atlas.vectorToResult(onInput);
    const legs: Piece[][] = [];
    let stoppedBy: Streamline["stoppedBy"] = "length";
    for (let at = start, left = length, steps = 0; left > 0; steps++) {
      if (steps % 64 === 0) checkpoint(options, "streamlines", length - left, length);
      if (steps === MOST_STEPS)
        throw new PortalgonError("limit", `it would take over ${MOST_STEPS} steps`, "length");
      const here = this.sample(at);
      const step = Math.min(left, here.step);
      const middle = this.sample(this.go(at, here.turn, step / 2).end);
      if (here.isSingular || middle.isSingular) {
        stoppedBy = "singularity";
        break;
      }
      const line = this.go(at, here.turn + middle.turn, step);
      if (line.pieces.length > 0) legs.push(line.pieces);
      if (line.stoppedBy === "boundary") {
        stoppedBy = "boundary";
        break;
      }
      [at, left] = [line.end, left - step];
    }
    const { triangle, point } = start;
    const curve = curveOf(mapped, { legs, closed: false, start: { triangle, point } }, options);
    // A copy would lose the legs that are kept beside the curve.
    return Object.assign(curve, { approximate: true as const, stoppedBy });
  }

  /** Vectors of the input, spread by area, and turning by the golden angle to meet every direction. */
  starts(count: number): TangentVector[] {
    const { atlas, connection } = this.surface;
    const { plane, corners } = atlas.result;
    const { area } = connection;
    const whole = area.reduce((sum, a) => sum + a);
    let [triangle, passed] = [0, area[0]];
    return Array.from({ length: count }, (_, k) => {
      while (passed < ((k + 0.5) / count) * whole && triangle + 1 < area.length)
        passed += area[++triangle];
      // Multiples of these two irrationals fill a square evenly, which is folded onto the triangle.
      const [a, b] = [0.7548776662, 0.569840291].map((x) => (0.3 + k * x) % 1);
      const weights = a + b < 1 ? [a, b, 1 - a - b] : [1 - a, 1 - b, a + b - 1];
      const point = pointAt(plane, corners(triangle), weights);
      const side = sideVector(plane, corners(triangle), 0);
      const vector = plane.times(side, Math.cos(2.4 * k), Math.sin(2.4 * k));
      return atlas.vectorToInput({ triangle, point, vector });
    });
  }
}
