// Arithmetic for checking results, shared with no product code.

export function fraction(value) {
  const [top, bottom = "1"] = String(value).split("/");
  const [mantissa, exponent = "0"] = top.toLowerCase().split("e");
  const [whole, decimals = ""] = mantissa.split(".");
  const power = Number(exponent) - decimals.length;
  const ten = 10n ** BigInt(Math.abs(power));
  const digits = BigInt(whole + decimals);
  return power < 0 ? [digits, BigInt(bottom) * ten] : [digits * ten, BigInt(bottom)];
}

export const size = (n) => (n < 0n ? -n : n);
const bits = (n) => 4 * size(n).toString(16).length;

/** a / b as a double. */
export function quotient(a, b) {
  if (a === 0n) return 0;
  const up = 80 + bits(b) - bits(a);
  return Number((a << BigInt(up)) / b) * 2 ** -(up >> 1) * 2 ** -(up - (up >> 1));
}

/**
 * The sides of coordinate portalgons, all on one fine grid. Each has its vector, its squared length,
 * and its dot and cross with the next side.
 */
export function sidesOf(...portalgons) {
  const parsed = portalgons.map((p) => p.polygons.map((c) => c.map((xy) => xy.map(fraction))));
  const finest = parsed.flat(3).reduce((most, [, bottom]) => Math.max(most, bits(bottom)), 0);
  const onGrid = ([top, bottom]) => (top << BigInt(finest + 128)) / bottom;
  return portalgons.map(({ gluings, labels }, k) => {
    const cells = parsed[k].map((corners, cell) => {
      const points = corners.map((xy) => xy.map(onGrid));
      const sides = points.map(([x, y], i) => {
        const [toX, toY] = points[(i + 1) % points.length];
        const name = `cell ${cell}, side ${i}`;
        return { x: toX - x, y: toY - y, name, label: labels?.[cell][i], glued: null };
      });
      sides.forEach((a, i) => {
        const b = sides[(i + 1) % sides.length];
        b.previous = a;
        const [dot, cross] = [a.x * b.x + a.y * b.y, a.x * b.y - a.y * b.x];
        Object.assign(a, { next: b, square: a.x * a.x + a.y * a.y, dot, cross });
      });
      return sides;
    });
    for (const [[p, i], [q, j]] of gluings) {
      cells[p][i].glued = cells[q][j];
      cells[q][j].glued = cells[p][i];
    }
    return cells.flat();
  });
}
