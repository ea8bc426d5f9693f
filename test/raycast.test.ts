import { approximateGeodesics, geodesics, prepare } from "portalgon";
import { Mesh, PlaneGeometry, Raycaster, Vector3 } from "three";
import { describe, expect, it } from "vitest";
import { refusal } from "./support/fixtures.js";
import { randomOf } from "./support/untidy-meshes.js";

/** The hit on a point of the plane z = 0, once the object is moved, turned and scaled. */
function hitAt(geometry, x, y) {
  const mesh = new Mesh(geometry);
  mesh.position.set(5, -2, 7);
  mesh.rotation.set(0.3, 0.2, 1);
  mesh.scale.set(2, 3, 1);
  mesh.updateMatrixWorld();
  const [eye, target] = [1, 0].map((z) => mesh.localToWorld(new Vector3(x, y, z)));
  return new Raycaster(eye, target.sub(eye).normalize()).intersectObject(mesh)[0];
}

describe("a hit of three.js's Raycaster", () => {
  it.each([
    ["with an index", (geometry) => geometry],
    ["without one", (geometry) => geometry.toNonIndexed()],
  ])("is the point that was hit, under a drawRange %s", (_, written) => {
    const geometry = written(new PlaneGeometry(4, 4, 4, 4));
    geometry.setDrawRange(24, 48); // The two middle rows.
    const [exact, heat] = [geodesics(geometry), approximateGeodesics(geometry)];
    const surface = prepare(geometry);
    const random = randomOf(1);
    for (let i = 0; i < 50; i++) {
      const [x, y] = [4 * random() - 2, 2 * random() - 1];
      const hit = hitAt(geometry, x, y);
      expect(exact.distance(hit, new Vector3(2, 1, 0))).toBeCloseTo(Math.hypot(2 - x, 1 - y), 9);
      expect(exact.trace(hit, [1, 0, 0], 9).length).toBeCloseTo(2 - x, 9);
      expect(heat.distance(hit, { position: [x, y, 0] })).toBeCloseTo(0, 9);
      const { position } = surface.toInput(surface.locate(hit));
      expect(Math.hypot(position[0] - x, position[1] - y)).toBeLessThan(1e-9);
    }
  });

  it("is found in the quad that its triangle was cut from", () => {
    const geometry = new PlaneGeometry(2, 2);
    const positions = geometry.attributes.position.array;
    const quad = geodesics({ positions, indices: [0, 2, 3, 1], faceSizes: [4] });
    expect(quad.distance(hitAt(geometry, 0.5, -0.75), { vertex: 3 })).toBeCloseTo(0.3125 ** 0.5, 9);
  });

  it("is refused on another geometry, and without weights", () => {
    const hit = hitAt(new PlaneGeometry(4, 4, 4, 4), 1.2, -1.3);
    const other = geodesics(new PlaneGeometry());
    expect(() => other.distances(hit)).toThrow(refusal("point", /another geometry/));
    expect(() => other.distances({ ...hit, barycoord: undefined })).toThrow(/worldToLocal/);
  });
});
