import { abs, cross, squaredLength } from "@portalgon/geometry/internal";
import {
  acrossEdge,
  type BigTriangulation,
  next,
  NONE,
  prev,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";

// A band is a ring of triangles whose rims run as straight as the triangulation allows. Only a ring
// with straight rims, which is a cylinder, can be twisted without end.

/** A triangle's half-edges from short to long. Ties fall the same way in parallel triangles. */
function byLength({ side }: BigTriangulation, t: number): number[] {
  const size = (h: number): bigint => squaredLength(side[h]);
  return [3 * t, 3 * t + 1, 3 * t + 2].sort((g, h) =>
    Number(size(g) - size(h) || abs(side[g].x) - abs(side[h].x)),
  );
}

/**
 * Offers bands, each as the half-edges by which it leaves its triangles, until every triangle is in
 * one that `take` accepted or has been tried. `ranks` says which side of a triangle, from the
 * shortest, to try first as a rim. Linear time, since no walk repeats a step of another.
 */
export function offerBands(
  s: BigTriangulation,
  ranks: readonly number[],
  take: (crossings: number[]) => boolean,
): void {
  const { side, twin } = s;
  const count = twin.length / 3;
  const taken = new Uint8Array(count);
  // Whether a step has been taken. A step is the half-edge `exit` by which a walk leaves a
  // triangle, and one of the other two as rim: index 2 · exit + 1 for the next one, and 2 · exit
  // otherwise.
  const walked = new Uint8Array(2 * twin.length);

  const walkFrom = (rim: number): number[] | undefined => {
    const crossings: number[] = [];
    const stepAt = new Map<number, number>();
    for (let exit = next(rim); !walked[2 * exit + +(rim === next(exit))]++;) {
      stepAt.set(triangleOf(exit), crossings.push(exit) - 1);
      const entry = twin[exit];
      if (entry === NONE || taken[triangleOf(entry)]) return undefined;
      const earlier = stepAt.get(triangleOf(entry));
      if (earlier !== undefined)
        return crossings[earlier] === entry ? undefined : crossings.slice(earlier);
      const way = acrossEdge(s, entry)(side[rim]);
      const [a, b] = [next(entry), prev(entry)];
      [rim, exit] = abs(cross(way, side[a])) < abs(cross(way, side[b])) ? [a, b] : [b, a];
    }
    return undefined;
  };

  for (const rank of ranks) {
    for (let t = 0; t < count; t++) {
      const band = taken[t] ? undefined : walkFrom(byLength(s, t)[rank]);
      if (band && take(band)) for (const h of band) taken[triangleOf(h)] = 1;
    }
  }
}
