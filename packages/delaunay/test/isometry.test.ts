import { describe, expect, it } from "vitest";
import { countSymmetries, isometric } from "@portalgon/delaunay";
import {
  coneTube,
  flatTorus,
  origami,
  paperTorus,
  pillowcase,
  platonic,
  randomSurface,
  regularPolygonSurface,
  scramble,
  shear,
} from "@portalgon/gallery";
import {
  doughnut,
  KINDS,
  movedCopy,
  rectangle,
  seededSurface,
  together,
} from "../../../test/support/seeded-surfaces.js";

const cube = platonic("cube");
const left = flatTorus([1, 0], [0.25, 2]);
const right = flatTorus([1, 0], [-0.25, 2]);
const ell = origami("(1,2)", "(1,3)");

/** The map covers both tessellations, and takes sides and their gluing to equal ones. */
function expectSoundMap({ cells, tessellations: [a, b] }) {
  const inOrder = (list) => list.sort((x, y) => x - y);
  expect(inOrder(cells.flatMap(({ first }) => first))).toEqual([...a.cells.keys()]);
  expect(inOrder(cells.flatMap(({ second }) => second))).toEqual([...b.cells.keys()]);
  const matchOf = new Map(cells.flatMap((match) => match.first.map((c) => [c, match])));
  for (const { first, second, sides, reversed } of cells) {
    const [[p, i], [q, j]] = sides;
    const size = a.cells[p].lengths.length;
    for (let k = 0; k < (first.length + second.length > 2 ? 1 : size); k++) {
      const [s, t] = [(i + k) % size, k === 0 ? j : (j + size + (reversed ? -k : k)) % size];
      expect(a.cells[p].lengths[s] / b.cells[q].lengths[t]).toBeCloseTo(1, 8);
      expect(matchOf.get(a.cells[p].neighbors[s][0]).second).toContain(b.cells[q].neighbors[t][0]);
    }
  }
}

describe("isometric says yes, with a map,", () => {
  it.each(Object.keys(KINDS))("to a surface wound and scrambled: %s", (kind) => {
    for (let seed = 1; seed <= 4; seed++) {
      const { plain, surface } = seededSurface(kind, seed, 6);
      const answer = isometric(plain, surface, { oriented: true });
      expect(answer).toMatchObject({ isometric: true, reversesOrientation: false });
      expectSoundMap(answer);
    }
  });

  it("to a mirror image, and says that it reverses orientation", () => {
    const answer = isometric(left, right, { engine: "paper" });
    expect(answer).toMatchObject({ isometric: true, reversesOrientation: true });
    expectSoundMap(answer);
  });

  it.each([
    ["merged on one and cut on the other", "0.9e-9", "1.1e-9", [1, 2]],
    ["cut along different diagonals", "1.1e-9", "-1.1e-9", [2, 2]],
  ])("when a nearly cocircular pair is %s", (_, skew, otherSkew, counts) => {
    // Cells of 2 × 1 merge up to a skew of 1e-9 / 4, and no quarter turn maps them to each other.
    const [a, b] = [skew, otherSkew].map((t) =>
      shear(ell, [
        [2, Number(t) / 4],
        [0, 1],
      ]),
    );
    const answer = isometric(a, b, { oriented: true });
    expect(answer.tessellations.map(({ cellCount }) => cellCount / 3)).toEqual(counts);
    expect(answer.cells.map(({ first, second }) => [first.length, second.length])).toEqual(
      Array(3).fill(counts),
    );
    expectSoundMap(answer);
  });

  it("to components in any order, mirroring only those that need it", () => {
    const swapped = isometric(together(left, cube, right), together(right, left, cube));
    expect(swapped).toMatchObject({ isometric: true, reversesOrientation: false });
    expectSoundMap(swapped);
    const mirrored = isometric(together(left, cube, left), together(right, left, cube));
    expect(mirrored.cells.filter(({ reversed }) => reversed)).toHaveLength(2);
    expectSoundMap(mirrored);
  });
});

describe("isometric says no, with the first invariant that differs:", () => {
  it.each([
    ["components", together(cube, cube), cube, "2 and 1"],
    ["genus", left, ell, "1 and 2"],
    ["area", left, flatTorus(), "2 and 1"],
    [
      "area",
      flatTorus([1e300, 0], [0, 1e300]),
      flatTorus([1e300, 0], [0, 2e300]),
      "1e600 and 2e600",
    ],
    ["singularities", cube, pillowcase(rectangle(3, 1)), "8 and 4"],
    [
      "cone angles",
      pillowcase(rectangle(1, 1)),
      pillowcase([
        [0, 0],
        [1, 0],
        [2, 1],
        [1, 1],
      ]),
      "1π and 0.5π",
    ],
    [
      "edge lengths",
      paperTorus("1000000000000.25"),
      paperTorus("1000000000000.250001"),
      "2.0155644",
    ],
    ["cells", ell, shear(ell, 1), "gluing"],
    ["cells", flatTorus([1, 0], [0.25, "1e400"]), flatTorus([1, 0], [0.26, "1e400"]), "angles"],
    ["orientation", left, right, "reverses"],
    ["orientation", together(left, left), together(left, right), "reverses"],
  ])("%s", (invariant, a, b, reason) => {
    expect(isometric(a, b, { oriented: true })).toMatchObject({
      isometric: false,
      invariant,
      reason: expect.stringContaining(reason),
    });
  });
});

describe("a mesh", () => {
  const mesh = doughnut(40, 15, (u, v) => 1 + 0.2 * Math.sin(170 * u + 290 * v * v));
  const copy = movedCopy(mesh);

  it("is isometric to a renumbered, rotated copy, by that renumbering", () => {
    const answer = isometric(mesh, copy, { oriented: true });
    expect(answer.vertices).toEqual(copy.rename.map((to, v) => [v, to]));
  });

  it("is not, once a vertex is moved by 1e-5 of its size", () => {
    const positions = copy.positions.with(100, copy.positions[100] + 8e-5);
    expect(isometric(mesh, { ...copy, positions }).isometric).toBe(false);
  });

  it("of long thin rectangles is isometric to a rotated copy, whose rounding skews them", () => {
    const thin = doughnut(3, 180, () => 0.001);
    expect(isometric(thin, movedCopy(thin)).isometric).toBe(true);
  });

  it("that is regular but for one vertex is searched from there, in about one pass", () => {
    const dented = doughnut(150, 40, (u, v) => (u === 0.5 && v === 0.1 ? 1.01 : 1));
    let steps = 0;
    const onProgress = ({ stage, done }) => stage === "isometry" && (steps = done);
    expect(isometric(dented, movedCopy(dented), { onProgress }).isometric).toBe(true);
    expect(steps).toBeLessThan(4 * dented.indices.length);
  });
});

describe("isometric refuses", () => {
  it("a surface with boundary, and says which", () => {
    expect(() => isometric(cube, coneTube({ open: true }))).toThrow(
      expect.objectContaining({ code: "boundary", place: "second surface" }),
    );
  });

  it("bad input, naming the surface and the place", () => {
    const flat = { polygons: [{ lengths: [1, 1, 3] }], gluings: [] };
    expect(() => isometric(flat, cube)).toThrow(/^first surface, polygon 0: /);
  });

  it("a cell too thin to compare", () => {
    expect(() => isometric(left, flatTorus([1, 0], [0, "1e600"]))).toThrow(/too thin/);
  });
});

describe("countSymmetries", () => {
  it.each([
    ["the tetrahedron", platonic("tetrahedron"), 24n, 12n],
    ["the cube", cube, 48n, 24n],
    ["a scrambled cube", scramble(cube, { seed: 1, flatVertices: 5 }), 48n, 24n],
    ["the dodecahedron", platonic("dodecahedron"), 120n, 60n],
    ["the icosahedron", platonic("icosahedron"), 120n, 60n],
    ["the regular 100-gon", regularPolygonSurface(100), 200n, 100n],
    ["a square pillowcase", pillowcase(rectangle(1, 1)), 16n, 8n],
    ["the square torus, about a point", flatTorus(), 8n, 4n],
    ["a skew torus, about a point", left, 2n, 2n],
    ["a generic surface", randomSurface({ genus: 3, seed: 1 }), 1n, 1n],
    ["a torus of revolution with 12 meridians", doughnut(12, 7), 48n, 24n],
    ["three cubes", together(cube, cube, cube), 48n ** 3n * 6n, 24n ** 3n * 6n],
    ["a surface beside its mirror image", together(left, right), 8n, 4n],
  ])("counts those of %s, with and without mirrors", (_, surface, all, oriented) => {
    expect(countSymmetries(surface)).toBe(all);
    expect(countSymmetries(surface, { oriented: true })).toBe(oriented);
  });
});
