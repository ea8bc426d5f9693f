import {
  abs,
  add,
  cross,
  dot,
  log2,
  neg,
  ORIGIN,
  ratio,
  squaredLength,
} from "@portalgon/geometry/internal";
import {
  acrossEdge,
  type BigTriangulation,
  flip,
  logCurvature,
  logSide,
  next,
  place,
  prev,
  sidesFromLengths,
} from "@portalgon/surface/internal";
import type { Metric, Quad } from "./metric.js";

export class BigMetric implements Metric {
  readonly logNoise: number;

  constructor(private readonly s: BigTriangulation) {
    this.logNoise = -s.guard;
  }

  logLength(h: number): number {
    return logSide(this.s, h);
  }

  logCurvature(corner: number): number {
    return logCurvature(this.s, corner);
  }

  logSlack(h: number): number {
    const { side, twin } = this.s;
    const [[cosC, sinC], [cosD, sinD]] = [h, twin[h]].map((e) => [
      -dot(side[next(e)], side[prev(e)]),
      cross(side[next(e)], side[prev(e)]),
    ]);
    const cos = cosC * cosD - sinC * sinD;
    const sin = cosC * sinD + cosD * sinC;
    if (cos >= 0n) return 0;
    return sin <= 0n ? -Infinity : log2(sin) - log2(sin - cos);
  }

  turnsLeft(h: number, g: number): boolean {
    return cross(this.s.side[h], this.s.side[g]) > 0n;
  }

  measureQuad(h: number, into: Quad): void {
    const { side, twin } = this.s;
    const [ab, bc, ca] = [side[h], side[next(h)], side[prev(h)]];
    const ad = acrossEdge(this.s, h)(side[next(twin[h])]);
    const [areaC, areaD, areaA] = [cross(ab, bc), cross(ad, ab), cross(ca, ad)];
    const whole = areaC + areaD;
    const margin = (squaredLength(ad) - dot(ad, ab)) * areaC - dot(bc, ca) * areaD;
    into.atC = ratio(areaC, whole);
    into.atD = ratio(areaD, whole);
    into.atA = ratio(areaA, whole);
    into.atB = ratio(whole - areaA, whole);
    into.logMargin = margin > 0n ? log2(margin) - log2(whole) : -Infinity;
  }

  flip(h: number): void {
    flip(this.s, h);
  }

  unite(first: number, second: number, third: number): void {
    const { s } = this;
    const [toSecond, toThird] = [acrossEdge(s, prev(first)), acrossEdge(s, first)];
    const before = s.onEdit && [
      place(s, first),
      place(s, second, ORIGIN, toSecond),
      place(s, third, ORIGIN, toThird),
    ];
    const spoke = s.side[first];
    const slots = [next(first), prev(first), first];
    const rim = [s.side[next(first)], toSecond(s.side[next(second)]), toThird(s.side[next(third)])];
    const squares = rim.map(squaredLength);
    const i = squares.reduce((best, q, k) => (q > squares[best] ? k : best), 0);
    rim[i] = neg(add(rim[next(i)], rim[prev(i)]));
    slots.forEach((h, k) => (s.side[h] = rim[k]));
    if (before) s.onEdit?.({ before, after: [place(s, next(first), spoke)] });

    // A vertex that was only nearly flat leaves a gap; the true lengths close it.
    const area = cross(rim[0], rim[1]);
    if (abs(squaredLength(rim[i]) - squares[i]) << BigInt(s.guard) < area) return;
    const laid = sidesFromLengths(squares);
    if (!laid || 2n * abs(cross(laid[0], laid[1]) - area) > area) return;
    slots.forEach((h, k) => (s.side[h] = laid[k]));
  }
}
