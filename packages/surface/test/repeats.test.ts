import { delaunay } from "@portalgon/delaunay";
import { geodesics } from "@portalgon/geodesics";
import { laplacian } from "@portalgon/laplacian";
import { describe as describeSurface } from "@portalgon/surface";
import { BoxGeometry, CylinderGeometry, PlaneGeometry, SphereGeometry } from "three";
import { describe, expect, it } from "vitest";

/** A mesh as positions and a list of faces. */
const flatten = ({ positions, faces, ...rest }) => ({
  positions,
  indices: faces.flat(),
  faceSizes: faces.map((face) => face.length),
  ...rest,
});
const fan = (face) => face.slice(2).map((v, i) => [face[0], face[i + 1], v]);
const reversed = (face) => face.toReversed();
const rotated = (face) => [...face.slice(1), face[0]];

function can(n) {
  const ring = Array.from({ length: n }, (_, i) => i);
  const positions = ring.flatMap((i) => {
    const [x, y] = [Math.cos, Math.sin].map((f) => f((2 * Math.PI * i) / n));
    return [x, y, 0, x, y, 10];
  });
  const sides = ring.map((i) => [2 * i, (2 * i + 2) % (2 * n), (2 * i + 3) % (2 * n), 2 * i + 1]);
  const lids = [reversed(ring.map((i) => 2 * i)), ring.map((i) => 2 * i + 1)];
  return { positions, faces: [...sides, ...lids] };
}

function hills(n) {
  const [positions, faces] = [[], []];
  for (let v = 0; v < n * n; v++) {
    const [x, y] = [v % n, Math.floor(v / n)];
    positions.push(x, y, 0.4 * Math.sin(x + 0.3 * y * y));
    if (x < n - 1 && y < n - 1) faces.push([v, v + 1, v + n + 1, v + n]);
  }
  return { positions, faces };
}

function stock(geometry) {
  const index = [...geometry.index.array];
  const faces = Array.from({ length: index.length / 3 }, (_, f) => index.slice(3 * f, 3 * f + 3));
  return { positions: [...geometry.attributes.position.array], faces, weld: true };
}

const SURFACES = {
  can: can(12),
  hills: hills(6),
  sphere: stock(new SphereGeometry(1, 8, 6)),
  cylinder: stock(new CylinderGeometry(1, 1, 10, 9)),
  box: stock(new BoxGeometry(1, 2, 3, 2, 1, 1)),
  plane: stock(new PlaneGeometry(3, 2, 3, 2)),
};

/** The further faces of each way to repeat, from the polygons and their triangles. */
const COPIES = {
  "two-sided": (_, triangles) => triangles.map(reversed),
  "one face twice": (_, triangles) => [triangles[5]],
  "one face and its back": (_, triangles) => [reversed(triangles[5])],
  "three times, rotated": (_, triangles) => [...triangles.map(rotated), ...triangles],
  "a back cut by other diagonals": (faces) => faces.map(reversed).flatMap(fan),
  "a back of whole polygons": (faces) => faces.filter((face) => face.length < 5).map(reversed),
};

describe.each(Object.entries(SURFACES))("a %s", (_, { positions, faces, weld }) => {
  const count = positions.length / 3;
  const triangles = faces.flatMap(fan);
  const clean = flatten({ positions, faces: triangles, weld, keepNumbers: true });
  const expected = geodesics(clean);
  const distances = expected.distances({ vertex: 1 });
  const inFirst = { face: 0, barycentric: [0.2, 0.3, 0.5] };
  const corners = triangles[0].map((v) => positions.slice(3 * v, 3 * v + 3));
  const direction = corners[0].map((x, k) => x - 0.37 * corners[1][k] - 0.63 * corners[2][k]);

  describe.each(Object.entries(COPIES))("with %s", (_, copiesOf) => {
    const copies = copiesOf(faces, triangles);
    it.each([
      ["shared vertices", positions, 0, weld],
      ["vertices of its own, welded", [...positions, ...positions], count, true],
    ])("on %s is the clean mesh", (_, positions, shift, weld) => {
      const all = [...triangles, ...copies.map((face) => face.map((v) => v + shift))];
      const mesh = flatten({ positions, faces: all, weld, keepNumbers: true });
      const paths = geodesics(mesh);
      const repeats = { kind: "repeated-face", count: copies.length };
      const isMended = ({ kind }) => kind !== "welded-seam";
      for (const { repairs } of [paths, delaunay(mesh), laplacian(mesh), describeSurface(mesh)]) {
        expect(repairs.filter(isMended)).toMatchObject([repeats]);
      }
      expect(describeSurface(mesh).area).toBeCloseTo(describeSurface(clean).area, 9);
      const isClose = (d, v) =>
        d === distances[v % count] || Math.abs(d - distances[v % count]) < 1e-9;
      expect(paths.distances({ vertex: 1 }).every(isClose)).toBe(true);
      const [ray, cleanRay] = [paths, expected].map((p) => p.trace(inFirst, direction, 7));
      expect(ray.stoppedBy).toBe(cleanRay.stoppedBy);
      expect(ray.length).toBeCloseTo(cleanRay.length, 9);
      expect(ray.end.face).toBe(cleanRay.end.face);

      const last = all.at(-1);
      const barycentric = last.map(() => 1 / last.length);
      const position = [0, 1, 2].map((k) =>
        last.reduce((sum, v) => sum + positions[3 * v + k] / last.length, 0),
      );
      expect(paths.distance(inFirst, { face: all.length - 1, barycentric })).toBeCloseTo(
        expected.distance(inFirst, { position }),
        6,
      );
    });
  });
});

it("a back on vertices of its own is reported, and stays, where nothing is welded", () => {
  const { positions, faces } = can(8);
  const back = faces.map((face) => reversed(face).map((v) => v + 16));
  const mesh = flatten({ positions: [...positions, ...positions], faces: [...faces, ...back] });
  const { repairs, distance } = geodesics(mesh);
  expect(repairs).toMatchObject([{ kind: "repeated-face", count: 10, message: /weld/ }]);
  expect(distance({ vertex: 16 }, { vertex: 17 })).toBeCloseTo(10, 12);
  expect(geodesics({ ...mesh, weld: false }).repairs).toEqual([]);
});

describe.each([undefined, true])("with weld %s, a pillow keeps both sides", (weld) => {
  const square = [0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0];
  const round = [0, 1, 2, 3].map((i) => [i, (i + 1) % 4]);
  it.each([
    [
      "of two triangles",
      4,
      [
        [0, 1, 2],
        [2, 1, 0],
      ],
    ],
    [
      "of two quads",
      8,
      [
        [0, 1, 2, 3],
        [3, 2, 1, 0],
      ],
    ],
    ["cut by both diagonals", 8, [...fan([0, 1, 2, 3]), ...fan([3, 2, 1, 0])]],
    [
      "with a centre on each side",
      8,
      round.flatMap(([a, b]) => [
        [a, b, 4],
        [b, a, 5],
      ]),
    ],
  ])("%s", (_, area, faces) => {
    // prettier-ignore
    const positions = [...square, 1, 1, 0, 1, 1, 0];
    const found = describeSurface(flatten({ positions, faces, weld }));
    expect(found.area).toBeCloseTo(area, 12);
    expect(found.repairs).toEqual([]);
  });
});
