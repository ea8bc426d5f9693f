import { delaunay } from "@portalgon/delaunay";
import { flatTorus } from "@portalgon/gallery";
import type { Portalgon, Side, SurfaceInput } from "@portalgon/surface";
import { duration, table } from "../markdown.js";
import { time } from "../measure.js";
import type { Suite } from "../suite.js";

function range(n: number): number[] {
  return Array.from({ length: n }, (_, i) => i);
}

const SHAPES: readonly (readonly [string, number, (n: number) => SurfaceInput])[] = [
  [
    "corners of a convex polygon",
    100_000,
    (n) => ({ polygons: [range(n).map((i) => [i, i * i] as const)], gluings: [] }),
  ],
  [
    "corners of a comb",
    100_000,
    (n) => {
      const teeth = range(n - 2).map((i) => [n - 3 - i, 1 + 9 * (i % 2)] as const);
      return { polygons: [[[0, 0], [n - 3, 0], ...teeth]], gluings: [] };
    },
  ],
  [
    "triangles at the tip of a cone",
    100_000,
    (n) => {
      const angles = range(n).map((i) => (2 * Math.PI * i) / n);
      return {
        positions: [0, 0, 1, ...angles.flatMap((a) => [Math.cos(a), Math.sin(a), 0])],
        indices: range(n).flatMap((i) => [0, 1 + i, 1 + ((i + 1) % n)]),
      };
    },
  ],
  [
    "separate tori",
    10_000,
    (n): Portalgon => {
      const { polygons, gluings } = flatTorus([1, 0], [7, 1]);
      const moved = (k: number, [p, i]: Side): Side => [k * polygons.length + p, i];
      return {
        polygons: range(n).flatMap(() => polygons),
        gluings: range(n).flatMap((k) =>
          gluings.map(([a, b]) => [moved(k, a), moved(k, b)] as const),
        ),
      };
    },
  ],
];

export const extremes: Suite = {
  name: "extremes",
  title: "`delaunay` on extreme shapes",
  *run({ quick }) {
    yield table(
      ["count", "of", "time", "against a tenth as many"],
      SHAPES.map(([name, most, make]) => {
        const count = quick ? most / 100 : most;
        const [few, many] = [count / 10, count]
          .map(make)
          .map((input) => time(() => delaunay(input)).seconds);
        return [count, name, duration(many), `${(many / few).toFixed(1)}×`];
      }),
    );
  },
};
