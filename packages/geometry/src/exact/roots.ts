import { fromDouble, log2 } from "../integer.js";
import type { Point } from "../point.js";

/** The corners of the regular n-gon in the circle of this radius, from the x axis, rounded. */
export function rootsOfUnity(n: number, radius: bigint): Point[] {
  const precision = Math.ceil(log2(radius)) + 64;
  const bits = BigInt(precision);
  const one = { x: 1n << bits, y: 0n };
  const times = (a: Point, b: Point): Point => ({
    x: (a.x * b.x - a.y * b.y) >> bits,
    y: (a.x * b.y + a.y * b.x) >> bits,
  });
  const power = (z: Point, k: number): Point =>
    k === 0 ? one : times(power(times(z, z), k >> 1), k % 2 ? z : one);

  const angle = (2 * Math.PI) / n;
  let root = {
    x: fromDouble(Math.cos(angle), -precision),
    y: fromDouble(Math.sin(angle), -precision),
  };
  // Newton's method on zⁿ = 1 doubles the right bits at each step.
  for (let right = 16; right < 2 * precision; right *= 2) {
    const { x, y } = power(root, n);
    root = times(root, { x: one.x - (x - one.x) / BigInt(n), y: -y / BigInt(n) });
  }
  const round = (value: bigint): bigint => (value * radius + (one.x >> 1n)) >> bits;
  const roots: Point[] = [];
  for (let z = one; roots.length < n; z = times(z, root))
    roots.push({ x: round(z.x), y: round(z.y) });
  return roots;
}
