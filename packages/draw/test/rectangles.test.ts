import { expect, it } from "vitest";
import { draw } from "@portalgon/draw";

const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

it.each([10, 20, 23, 500, 1e6])("a rectangle %d long is squeezed to a rectangle", (length) => {
  for (const [cos, sin] of [
    [1, 0],
    [0, 1],
    [4, 3],
    [-5, 12],
  ]) {
    const corners = CORNERS.map(([x, y]) => [
      length * x * cos - y * sin,
      length * x * sin + y * cos,
    ]);
    const mesh = { positions: corners.flatMap((p) => [...p, 0]), indices: [0, 1, 2, 0, 2, 3] };
    for (const surface of [{ polygons: [corners], gluings: [] }, mesh]) {
      const { points } = draw(surface).layers.find(({ name }) => name === "boundary");
      expect(points.length).toBe(16);
      for (let i = 0; i < points.length; i += 4) {
        const [dx, dy] = [0, 1].map((k) => Math.abs(points[i + 2 + k] - points[i + k]));
        expect(Math.min(dx, dy) / Math.max(dx, dy)).toBeLessThan(1e-6);
      }
    }
  }
});
