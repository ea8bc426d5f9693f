import {
  cornerCross,
  cornerDot,
  type DoubleTriangulation,
  flipDoubles,
  next,
  placeAcross,
  placeDoubles,
  prev,
  squaredSide,
} from "@portalgon/surface/internal";
import { DigitsLost, type Metric, type Quad } from "./metric.js";

/** A diagonal whose square is below this fraction of its neighbours' has lost too many digits. */
const CANCELLED = 2 ** -32;
/** A relative gap in a squared length that is only rounding. */
const ROUNDING = 2 ** -42;

export class DoubleMetric implements Metric {
  readonly logNoise: number = -46;

  constructor(private readonly s: DoubleTriangulation) {}

  logLength(h: number): number {
    return Math.log2(squaredSide(this.s.side, h)) / 2;
  }

  logCurvature(corner: number): number {
    const { side, twin } = this.s;
    // Multiplying the corners as complex numbers is cheaper and closer than adding arctangents.
    let re = 1;
    let im = 0;
    let halfTurns = 0;
    let h = corner;
    do {
      const x = cornerDot(side, h);
      const y = cornerCross(side, h);
      const nextRe = re * x - im * y;
      const nextIm = re * y + im * x;
      if (nextRe < 0 !== re < 0) halfTurns++;
      const size = 1 / (Math.abs(nextRe) + Math.abs(nextIm));
      re = nextRe * size;
      im = nextIm * size;
      h = twin[prev(h)];
    } while (h !== corner);
    return halfTurns === 2 ? Math.log2(Math.abs(im)) : 0;
  }

  logSlack(h: number): number {
    const { side, twin } = this.s;
    const c = prev(h);
    const d = prev(twin[h]);
    const cosC = cornerDot(side, c);
    const sinC = cornerCross(side, c);
    const cosD = cornerDot(side, d);
    const sinD = cornerCross(side, d);
    const cos = cosC * cosD - sinC * sinD;
    const sin = cosC * sinD + cosD * sinC;
    if (cos >= 0) return 0;
    return sin <= 0 ? -Infinity : Math.log2(sin / (sin - cos));
  }

  turnsLeft(h: number, g: number): boolean {
    const { side } = this.s;
    return side[2 * h] * side[2 * g + 1] > side[2 * h + 1] * side[2 * g];
  }

  measureQuad(h: number, into: Quad): void {
    const { side, twin } = this.s;
    const g = twin[h];
    const areaC = cornerCross(side, prev(h));
    const areaD = cornerCross(side, prev(g));
    const whole = areaC + areaD;
    const unit = 1 / (whole * squaredSide(side, h));
    const margin = cornerDot(side, prev(h)) * areaD + cornerDot(side, prev(g)) * areaC;
    into.atC = areaC / whole;
    into.atD = areaD / whole;
    into.atA = (cornerDot(side, next(g)) * areaC + cornerDot(side, h) * areaD) * unit;
    into.atB = (cornerDot(side, g) * areaC + cornerDot(side, next(h)) * areaD) * unit;
    into.logMargin = margin > 0 ? Math.log2(margin / whole) : -Infinity;
  }

  flip(h: number): void {
    const { side, twin } = this.s;
    const g = twin[h];
    const round = Math.min(
      squaredSide(side, prev(h)) + squaredSide(side, next(g)),
      squaredSide(side, next(h)) + squaredSide(side, prev(g)),
    );
    flipDoubles(this.s, h);
    if (!(squaredSide(side, prev(h)) > CANCELLED * round)) throw new DigitsLost();
  }

  unite(first: number, second: number, third: number): void {
    const { s } = this;
    const { side } = s;
    const before = s.onEdit && [
      placeDoubles(s, first),
      placeAcross(s, prev(first), first),
      placeAcross(s, first, first),
    ];
    const spokeX = side[2 * first];
    const spokeY = side[2 * first + 1];
    this.carry(next(second), second, prev(first));
    this.carry(next(third), prev(third), first);
    let longest = first;
    if (squaredSide(side, next(first)) > squaredSide(side, longest)) longest = next(first);
    if (squaredSide(side, prev(first)) > squaredSide(side, longest)) longest = prev(first);
    const base = squaredSide(side, longest);
    const [n, p] = [next(longest), prev(longest)];
    side[2 * longest] = -side[2 * n] - side[2 * p];
    side[2 * longest + 1] = -side[2 * n + 1] - side[2 * p + 1];
    const area = cornerCross(side, p);
    if (!(area > 0)) throw new DigitsLost();
    if (before) s.onEdit?.({ before, after: [placeDoubles(s, next(first), spokeX, spokeY)] });

    // A vertex that was only nearly flat leaves a gap; opening the far corner closes it.
    const gap = base - squaredSide(side, longest);
    if (Math.abs(gap) <= ROUNDING * base) return;
    const oldDot = cornerDot(side, p);
    const newDot = oldDot - gap / 2;
    const newArea = Math.sqrt(area * area + ((oldDot + newDot) * gap) / 2);
    if (!(2 * Math.abs(newArea - area) <= area)) return;
    const size = squaredSide(side, p);
    side[2 * n] = (-side[2 * p] * newDot + side[2 * p + 1] * newArea) / size;
    side[2 * n + 1] = (-side[2 * p + 1] * newDot - side[2 * p] * newArea) / size;
    side[2 * longest] = -side[2 * n] - side[2 * p];
    side[2 * longest + 1] = -side[2 * n + 1] - side[2 * p + 1];
  }

  /** Overwrites h with the vector e, brought into its frame across h from h's twin g. */
  private carry(e: number, g: number, h: number): void {
    const { side } = this.s;
    const size = -squaredSide(side, g);
    const re = (side[2 * g] * side[2 * h] + side[2 * g + 1] * side[2 * h + 1]) / size;
    const im = (side[2 * g] * side[2 * h + 1] - side[2 * g + 1] * side[2 * h]) / size;
    side[2 * h] = side[2 * e] * re - side[2 * e + 1] * im;
    side[2 * h + 1] = side[2 * e] * im + side[2 * e + 1] * re;
  }
}
