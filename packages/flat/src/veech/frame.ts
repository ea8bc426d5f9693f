import {
  type Algebraic,
  crossOf,
  dotOf,
  logNorm,
  rational,
  scaled,
  type Vector,
} from "@portalgon/geometry/internal";
import type { Exact } from "@portalgon/surface";
import {
  applied,
  composed,
  determinant,
  inverted,
  type Linear,
  type PlaneMatrix,
  transformed,
} from "../exact/matrix.js";
import type { ExactTriangulation } from "../exact/triangulation.js";
import { writeNumber, writeVector } from "../exact/write.js";
import { inRangeOfDoubles } from "../numbers.js";
import type { Periodic } from "./directions.js";
import { adjugate, discriminant, type Form, pulledBack } from "./forms.js";
import type { HalfPlanePoint, PeriodicDirection, VeechDomain, VeechTile } from "./result.js";
import { basisAt, type Tile } from "./search.js";

/** If no triangle is fatter than 2^−this, the surface's own coordinates show only slivers. */
const LOG_SLIVER = 5;
/** They do too if, in one of the first so many tiles, a corner is 2^this times as far as another. */
const FIRST_TILES = 100;
const LOG_FAR = 8;

export const IDENTITY: Linear = /* @__PURE__ */ [1n, 0n, 0n, 1n].map((n) => rational(n));

export function writeMatrix([a, b, c, d]: Linear): PlaneMatrix {
  return [writeNumber(a), writeNumber(b), writeNumber(c), writeNumber(d)];
}

/** x and y² of a point of the upper half-plane. */
function coordinatesOf(form: Form): Vector | null {
  if (form[0].isZero()) return null;
  const unit = form[0].inverse();
  return { x: form[1].neg().mul(unit), y: discriminant(form).mul(unit).mul(unit) };
}

function inDoubles(point: Vector | null): HalfPlanePoint {
  if (!point) return null;
  const [x, ySquared] = [point.x.toNumber(), point.y.toNumber()];
  inRangeOfDoubles(1 + Math.abs(x) + ySquared, "a corner of the domain");
  return [x, Math.sqrt(ySquared)];
}

/**
 * The coordinates of the search, and the way back from them. Two sides of a triangle are the axes, so
 * numbers are areas, which no shear of the input lengthens. Their coefficients are whole.
 */
export class Frame {
  readonly surface: ExactTriangulation;
  private readonly forth: Linear;
  private readonly back: Linear;
  private readonly areaUnit: Algebraic;
  private readonly isStretched: boolean;

  constructor(s: ExactTriangulation) {
    const logFatness = (h: number): number =>
      crossOf(s.side[h], s.side[h + 1]).log2() -
      2 * Math.max(logNorm(s.side[h]), logNorm(s.side[h + 1]));
    this.isStretched = s.twin.every((_, h) => h % 3 > 0 || logFatness(h) < -LOG_SLIVER);
    const whole = rational(s.side[0].x.denominator ** 2n);
    this.forth = adjugate(basisAt(s, 0)).map((entry) => entry.mul(whole));
    this.back = inverted(this.forth);
    this.areaUnit = determinant(this.back);
    this.surface = transformed(s, this.forth);
  }

  matrix(m: Linear): PlaneMatrix {
    return writeMatrix(composed(this.back, composed(m, this.forth)));
  }

  direction(along: Vector): [x: Exact, y: Exact] {
    const { x, y } = applied(this.back, along);
    return y.isZero() ? [1, 0] : [writeNumber(x.div(y)), 1];
  }

  periodic({ along, cylinders }: Periodic): PeriodicDirection {
    const given = applied(this.back, along);
    const shrink = dotOf(along, along).inverse();
    const step = scaled(given, (given.y.sign() || given.x.sign()) > 0 ? shrink : shrink.neg());
    const written = cylinders.map(({ circumference, height }) => {
      const vector = scaled(step, circumference);
      const area = circumference.mul(height).mul(shrink).mul(this.areaUnit);
      const modulus = writeNumber(area.div(dotOf(vector, vector)));
      return { vector: writeVector(vector), area: writeNumber(area), modulus };
    });
    return { direction: this.direction(along), cylinders: written };
  }

  /** That happens where a cusp is all but horizontal. The squared size of a point is r/p. */
  private reachesFar({ walls }: Tile): boolean {
    const logSizes = walls
      .map(({ corner }) => pulledBack(corner, this.forth))
      .flatMap(([p, , r]) => (p.isZero() ? [] : [Math.max(0, r.log2() - p.log2()) / 2]));
    return Math.max(...logSizes) - Math.min(...logSizes) > LOG_FAR;
  }

  domain(tiles: readonly Tile[]): VeechDomain {
    const { forth } = this;
    const isStretched =
      this.isStretched || tiles.slice(0, FIRST_TILES).some((tile) => this.reachesFar(tile));
    const numbers = new Map(tiles.map((tile, i) => [tile, i]));
    const place = ({ corner }: { corner: Form }): Vector | null =>
      coordinatesOf(isStretched ? corner : pulledBack(corner, forth));
    const write = (m: Linear): PlaneMatrix => (isStretched ? writeMatrix(m) : this.matrix(m));
    const written = tiles.map(({ sides, walls }): VeechTile => {
      const exact = sides.map(place);
      const corners = exact.map(inDoubles);
      const isWhole =
        sides.length === walls.length && sides.at(-1)!.corner === walls.at(-1)!.corner;
      return {
        corners,
        exactCorners: exact.map((point) => point && writeVector(point)),
        pairings: sides.map(({ partner, matrix }) => {
          if (!partner) return null;
          const [tile, side] = [numbers.get(partner.tile)!, partner.tile.sides.indexOf(partner)];
          return { tile, side, matrix: matrix ? write(matrix) : null };
        }),
        region: isWhole ? corners : walls.map(place).map(inDoubles),
      };
    });
    return { frame: writeMatrix(isStretched ? forth : IDENTITY), tiles: written };
  }
}
