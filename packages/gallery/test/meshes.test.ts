import { delaunayTriangulation } from "@portalgon/flips";
import { bumpySphere, bumpyTorus } from "@portalgon/gallery";
import { describe, expect, it } from "vitest";

describe.each([
  ["bumpyTorus", bumpyTorus, 0],
  ["bumpySphere", bumpySphere, 2],
])("%s", (_, make, eulerCharacteristic) => {
  it.each([50, 1000])("is a sound closed mesh of about %i faces that needs flips", (faces) => {
    const mesh = make({ faces });
    const count = mesh.indices!.length / 3;
    expect(Math.abs(count / faces - 1)).toBeLessThan(0.1);
    expect(mesh.positions.length / 3 - count / 2).toBe(eulerCharacteristic);
    const { repairs, halfedges, report } = delaunayTriangulation(mesh);
    expect(repairs).toEqual([]);
    expect(halfedges).not.toContain(-1);
    expect(report.flips).toBeGreaterThan(faces / 20);
  });

  it("depends on the seed and on nothing else", () => {
    expect(make({ seed: 3 })).toEqual(make({ seed: 3 }));
    expect(make({ seed: 3 })).not.toEqual(make({ seed: 4 }));
  });

  it("refuses a size out of range", () => {
    expect(() => make({ faces: 3 })).toThrow(/faces: expected a whole number/);
  });
});
