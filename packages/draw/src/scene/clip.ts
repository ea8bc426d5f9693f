/** A corner of a convex part of a triangle, with the name of the side that leaves it. */
export interface Corner {
  readonly weights: readonly number[];
  readonly side: string;
}

export const WHOLE: readonly Corner[] = [
  { weights: [1, 0, 0], side: "edge" },
  { weights: [0, 1, 0], side: "edge" },
  { weights: [0, 0, 1], side: "edge" },
];

const ON_THE_LINE = 1e-10;

/**
 * The part where an affine function is not negative, given its values, of size about 1, at the
 * triangle's corners. Sides on which it vanishes get the name `side`.
 */
export function clip(
  part: readonly Corner[],
  [a, b, c]: readonly number[],
  side: string,
): readonly Corner[] {
  const values = part
    .map(({ weights }) => a * weights[0] + b * weights[1] + c * weights[2])
    .map((value) => (Math.abs(value) < ON_THE_LINE ? 0 : value));
  if (values.every((value) => value > 0)) return part;
  const kept: Corner[] = [];
  part.forEach((corner, i) => {
    const j = (i + 1) % part.length;
    const [here, there] = [values[i], values[j]];
    if (here >= 0) kept.push(here === 0 && there <= 0 ? { ...corner, side } : corner);
    if (here * there >= 0) return;
    const share = here / (here - there);
    const weights = corner.weights.map((w, k) => w + share * (part[j].weights[k] - w));
    kept.push({ weights, side: here > 0 ? side : corner.side });
  });
  return kept.length < 3 ? [] : kept;
}
