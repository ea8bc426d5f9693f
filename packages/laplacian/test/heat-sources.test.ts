import { scatter } from "@portalgon/geometry/internal";
import { approximateGeodesics } from "@portalgon/laplacian";
import { describe, expect, it } from "vitest";
import { apart, largestGap, sampled, scaled, sheet } from "./surfaces.js";

const CELLS = 16;
const list = (length, item) => Array.from({ length }, (_, k) => item(k));
const side = list(CELLS + 1, (vertex) => ({ vertex }));
const anyVertex = (seed) => ({ vertex: scatter(seed + 1) % (CELLS + 1) ** 2 });
const inFace = (seed) => ({
  face: scatter(seed + 1) % (2 * CELLS ** 2),
  barycentric: [0.2, 0.3, 0.5],
});

/** On a convex sheet, the distance to the nearest source is that of the plane. */
function straight(mesh, from) {
  const places = from.map(({ vertex, face, barycentric = [1] }) =>
    [0, 1].map((axis) =>
      barycentric.reduce(
        (sum, w, i) => sum + w * mesh.positions[3 * (vertex ?? mesh.indices[3 * face + i]) + axis],
        0,
      ),
    ),
  );
  return sampled(mesh, (x, y) => Math.min(...places.map(([a, b]) => Math.hypot(x - a, y - b))));
}

describe("heat distances from several sources", () => {
  it.each([
    ["a side and a point", (seed) => [...side, anyVertex(seed)]],
    ["a side and a point in a face", (seed) => [...side, inFace(seed)]],
    ["a few points", (seed) => list(5, (k) => anyVertex(5 * seed + k))],
    ["points in faces", (seed) => list(4, (k) => inFace(4 * seed + k))],
    [
      "neighbours and a point",
      (seed) => [...[0, 1, 18].map((k) => ({ vertex: 20 * seed + k })), anyVertex(seed)],
    ],
    ["sixty points", (seed) => list(60, (k) => (k % 2 ? anyVertex : inFace)(60 * seed + k))],
  ])("are within about an edge: %s", (_, sourcesOf) => {
    for (const jitter of [0, 0.6]) {
      const mesh = sheet(CELLS, CELLS, CELLS, CELLS, jitter);
      const method = approximateGeodesics(mesh);
      for (const from of list(10, sourcesOf))
        expect(largestGap(method.distances(from), straight(mesh, from))).toBeLessThan(1.25);
    }
  });

  it("leave other components unreached, at any scale", () => {
    const mesh = sheet(CELLS, CELLS, CELLS, CELLS, 0.6);
    const wanted = straight(mesh, side);
    for (const factor of [1e-100, 1e100]) {
      const found = approximateGeodesics(scaled(apart(mesh, mesh), factor)).distances(side);
      expect(
        largestGap(
          wanted,
          found.map((d) => d / factor),
        ),
      ).toBeLessThan(0.5);
      expect(found.slice(wanted.length).every((d) => d === Infinity)).toBe(true);
    }
  });

  it.each([1 / 3000, 1e-30])(
    "reach the end of a strip of width %d from its first cells",
    (width) => {
      const mesh = sheet(1, width, 3000, 1);
      const from = [0, 1, 2, 3001, 3002, 3003].map((vertex) => ({ vertex }));
      expect(
        largestGap(approximateGeodesics(mesh).distances(from), straight(mesh, from)),
      ).toBeLessThan(1 / 3000);
    },
  );

  it("say that they are approximate", () => {
    expect(approximateGeodesics(sheet(1, 1, 1, 1)).approximate).toBe(true);
  });
});
