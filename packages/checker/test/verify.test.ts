import { verify } from "@portalgon/checker";
import { delaunay } from "@portalgon/delaunay";
import { certify } from "@portalgon/flips";
import { bumpySphere, flatTorus, regularPolygonSurface, wind } from "@portalgon/gallery";
import { prepare } from "@portalgon/intrinsic";
import { describe, expect, it } from "vitest";
import { FAMILIES, madeExact } from "../../../test/support/proof-sweep.js";
import { glued, polygon } from "../../../test/support/shapes.js";
import { randomOf } from "../../../test/support/untidy-meshes.js";

const prove = (surface) => verify(surface, certify(surface));
const byLength = ({ lengths }) => lengths.toSorted(([a], [b]) => a - b);
const holds = ([low, high], x) => low <= x && x <= high && high - low <= 1e-9 * low;
const expectLengths = (proof, squares) =>
  expect(byLength(proof).map((bounds, i) => holds(bounds, Math.sqrt(squares[i])))).toEqual(
    squares.map(() => true),
  );
const quadrilateral = (...xy) => ({
  positions: polygon(...xy).flatMap(([x, y]) => [x, y, 0]),
  indices: [0, 1, 2, 0, 2, 3],
});
const withMoves = (surface, moves) => verify(surface, { ...certify(surface), moves });

/** The lattice of (5, 1) and (2, 7), wound so many times. */
const triangle = (turns) => polygon(0, 0, 5, 1, 2n + 5n * turns, 7n + turns);
const torus = (turns) => flatTorus(triangle(turns)[1], triangle(turns)[2]);
const tetrahedron = (turns) => ({
  polygons: Array(4).fill(triangle(turns)),
  gluings: glued(0, 0, 1, 0, 2, 0, 3, 0, 0, 1, 2, 1, 1, 1, 3, 1, 0, 2, 3, 2, 1, 2, 2, 2),
});

describe("a true certificate", () => {
  it.each([3n, 30n, 300n])("unwinds 10^%i turns in a few moves", (digits) => {
    for (const [surface, squares, angles] of [
      [torus(10n ** digits), [26, 45, 53], [2]],
      [tetrahedron(10n ** digits), [26, 26, 45, 45, 53, 53], [1, 1, 1, 1]],
    ]) {
      expect(JSON.stringify(certify(surface)).length).toBeLessThan(250 + 2 * Number(digits));
      const proof = prove(surface);
      expectLengths(proof, squares);
      expect(proof.ties).toBe(0);
      expect(proof.coneAngles.map(({ vertex }) => vertex)).toEqual([...angles.keys()]);
      proof.coneAngles.forEach(({ angle }, v) =>
        expect(holds(angle, angles[v] * Math.PI)).toBe(true),
      );
    }
  });

  it("unwinds a ring whose holonomy is a rotation", () => {
    // Each rim is a loop round the apex, by the angle whose half has the tangent 1/m.
    const m = 10n ** 40n;
    const times = ([a, b], [c, d]) => [
      `(${a})*(${c})-(${b})*(${d})`,
      `(${a})*(${d})+(${b})*(${c})`,
    ];
    const turn = [`${m * m - 1n}/${m * m + 1n}`, `${2n * m}/${m * m + 1n}`];
    const [inner, outer] = [polygon(1, 0)[0], polygon(3, 4)[0]];
    const cone = {
      polygons: [[inner, outer, times(outer, turn), times(inner, turn)]],
      gluings: glued(0, 0, 0, 2),
    };
    const certificate = certify(cone);
    expect(certificate.moves.length).toBeLessThan(20);
    // The transversals end up radial, from radius 1 to radius 5.
    expectLengths(verify(cone, certificate), [4e-80, 100e-80, 16, 16]);
  });

  it("takes expressions, and calls the diagonals of a regular octagon ties", () => {
    const proof = prove(wind(regularPolygonSurface(8, { exact: true }), { aspectRatio: "1e20" }));
    expect(proof.ties).toBe(5);
    expect(
      byLength(proof).filter((bounds) => holds(bounds, 2 * Math.sin(Math.PI / 8))),
    ).toHaveLength(4);
    expect(holds(proof.coneAngles[0].angle, 6 * Math.PI)).toBe(true);
  });

  it("takes lengths, a folded side and a boundary", () => {
    const proof = prove({ polygons: [{ lengths: [6, 5, 5] }], gluings: glued(0, 0, 0, 0) });
    expectLengths(proof, [9, 16, 25, 25]);
    const angles = [Math.PI, 2 * Math.atan2(4, 3), 2 * Math.atan2(3, 4)];
    expect(
      proof.coneAngles.map(({ vertex, boundary, angle }, i) => [vertex, boundary, holds(angle, angles[i])]),
    ).toEqual([[-1, false, true], [0, true, true], [1, true, true]]); // prettier-ignore
  });

  it("writes lengths and angles beyond doubles as text", () => {
    const { lengths, coneAngles } = prove({
      polygons: [polygon(0, 0, "3e400", 0, 0, 6)],
      gluings: [],
    });
    const around = (digit, power) => [
      expect.stringMatching(`^${digit - 1}\\.9{10}\\d*e${power}$`),
      expect.stringMatching(`^${digit}\\.0{10}\\d*e${power}$`),
    ];
    expect(lengths).toContainEqual(around(3, "\\+400"));
    expect(coneAngles[1].angle).toEqual(around(2, "-400"));
  });

  it("is about the mended mesh, in the vertex numbers as given", () => {
    const positions = [0, 0, 0, 4, -1, 0, 8, 0, 0, 0, 0, 0, 8, 0, 0, 4, 1, 0];
    const proof = prove({ positions, indices: [0, 1, 2, 3, 5, 4], weld: true });
    expect(proof.repairs.map(({ kind }) => kind)).toContain("reoriented");
    expect([...proof.numberOf]).toEqual([0, 1, 2, 0, 2, 5]);
    expect(proof.edges[proof.lengths.findIndex((b) => holds(b, 2))].toSorted()).toEqual([1, 5]);
  });

  it("takes more bits only where doubles are in doubt", () => {
    const { positions, indices } = bumpySphere({ faces: 4000, seed: 1 });
    const first = positions.length / 3;
    const mesh = {
      positions: [...positions, 0, 0, 9, 1, 1, 10, 2, 2, 11 + 1e-14],
      indices: [...indices, first, first + 1, first + 2],
    };
    const certificate = certify(mesh);
    const work = {};
    const proof = verify(mesh, certificate, {
      onProgress: ({ stage, done }) => (work[stage] = done),
    });
    expect(proof.precision).toBe(128);
    expect(work["checking with 53 bits"]).toBeGreaterThan(10_000);
    expect(work["checking with 128 bits"]).toBeLessThan(100);
  });
});

describe("ties", () => {
  // Moving a corner of the unit square outward by e along x changes the facing angles by about e.
  const square = (e) => quadrilateral(0, 0, 1 + e, 0, 1, 1, 0, 1);

  it.each([
    [1e-15, { valid: true, ties: 0 }],
    [0, { valid: true, ties: 1 }],
    [-0.99e-9, { valid: true, ties: 1 }],
    [-1.01e-9, { valid: false, place: "half-edge 2" }],
  ])("with a corner moved by %d", (e, answer) => {
    expect(withMoves(square(e), [])).toMatchObject(answer);
  });

  it("do not include angles that sum to nearly 2π", () => {
    expect(withMoves(quadrilateral(0, 0, 1, -1e-12, 2, 0, 1, 1e-12), []).valid).toBe(false);
  });
});

describe("a certificate that does not hold", () => {
  const surface = torus(10n ** 12n);
  const good = certify(surface);
  const at = good.moves.findIndex((move) => move.ring);
  const withTwist = (change) => ({
    ...good,
    moves: good.moves.with(at, { ...good.moves[at], ...change }),
  });

  it.each([
    ["certificate", JSON.stringify(good).slice(0, -9)],
    ["format", "[".repeat(1e5) + "]".repeat(1e5)],
    ["format", null],
    ["format", undefined],
    ["format", surface],
    ["version", { ...good, version: 2 }],
    ["surface", certify(torus(10n ** 12n + 1n))],
    ["moves", { ...good, moves: { length: 1e15 } }],
    ["move 0", { ...good, moves: new Array(2 ** 32 - 1) }],
    ...[-1, 6, 0.5, NaN, "2", null, [], {}, 2n].map((move) => [
      "move 0",
      { ...good, moves: [move] },
    ]),
    ...[
      { ring: new Array(2 ** 32 - 1) },
      { ring: [] },
      { ring: [1, 1] },
      { ring: [1, "3"] },
      { turns: "9".repeat(1e7) },
      { turns: "1e9" },
      { turns: "" },
      { turns: 5 },
      { offset: 1 },
      { offset: -1 },
      { rims: "LL" },
      { rims: "Lx" },
      { rims: ["L", "R"] },
    ].map((change) => [`move ${at}`, withTwist(change)]),
  ])("is refuted at %s, case %#", (place, certificate) => {
    const answer = verify(surface, certificate);
    expect(answer).toMatchObject({ valid: false, place, reason: expect.stringContaining(place) });
  });

  it("is refuted at a flip that is reflex, flat, or on the boundary", () => {
    expect(withMoves(quadrilateral(0, 0, -1, -1, 3, 0, -1, 1), [2]).reason).toMatch(
      /move 0.*convex/,
    );
    expect(withMoves(quadrilateral(0, 0, 0, -1, 3, 0, 0, 1), [2]).reason).toMatch(/move 0.*convex/);
    expect(withMoves(quadrilateral(0, 0, 1, 0, 1, 1, 0, 1), [0]).reason).toMatch(/boundary/);
    // Flat in space, where the areas are irrational, so that no number of bits shows it.
    const flat = {
      positions: [0, 0, 0, -1, -1, -1, 3, 0, 1, 1, 1, 1],
      indices: [0, 1, 2, 0, 2, 3],
    };
    expect(withMoves(flat, [2]).reason).toMatch(/move 0.*degenerate/);
  });

  it("ends at the limit on bits, however long its chain of flips", () => {
    const positions = [0, 0, 0, 1, -1.1, 0.3, 3, 0, 1, 1.3, 1, 0.7];
    const backAndForth = Array.from({ length: 50_000 }, (_, i) => (2 * i + 2) % 3);
    const { reason } = withMoves({ positions, indices: [0, 1, 2, 0, 2, 3] }, backAndForth);
    expect(reason).toMatch(/^move \d{3,4}: .*limit of 4096 bits/);
  });

  it("is still true after a mutation only if it ends at the same edges", () => {
    const random = randomOf(3);
    const whole = (count) => Math.floor(count * random());
    let refuted = 0;
    for (const family of ["generic, with many cylinders", "wound cones, whose rings turn"]) {
      for (let seed = 1; seed <= 8; seed++) {
        const input = madeExact(FAMILIES[family](seed));
        const certificate = certify(input);
        const { moves } = certificate;
        const truth = verify(input, certificate);
        const twists = [...moves.keys()].filter((i) => moves[i].ring);
        const anyFlip = () => whole(truth.halfedges.length);
        const twist = (change) => {
          const i = twists[whole(twists.length)];
          return i === undefined ? [] : moves.with(i, { ...moves[i], ...change(moves[i]) });
        };
        for (const mutant of [
          moves.toSpliced(whole(moves.length), 1),
          moves.toSpliced(whole(moves.length), 1, anyFlip()),
          moves.toSpliced(whole(moves.length), 0, anyFlip()),
          [...moves, anyFlip()],
          moves.toReversed(),
          twist(({ turns }) => ({ turns: String(BigInt(turns) + 1n) })),
          twist(({ turns }) => ({ turns: String(-1000n * BigInt(turns)) })),
          twist(({ rims }) => ({ rims: [...rims].reverse().join("") })),
          twist(({ ring }) => ({ ring: ring.toReversed() })),
        ]) {
          const answer = verify(input, { ...certificate, moves: mutant });
          if (!answer.valid) refuted++;
          if (!answer.valid) expect(answer.place).toMatch(/^(move|half-edge) \d+$/);
          else if (truth.ties === 0) {
            const right = byLength(truth);
            byLength(answer).forEach(([low], i) => expect(low / right[i][0]).toBeCloseTo(1, 8));
          }
        }
      }
    }
    expect(refuted).toBeGreaterThan(90);
  });
});

describe("a surface that cannot be proved", () => {
  const calls = [certify, (s) => verify(s, {}), (s) => delaunay(s, { prove: true })];

  it("has rounded gluings, one of which is named", () => {
    const rounded = {
      polygons: [polygon(0, 0, 1, 0, 1, `1.${"0".repeat(99)}1`, 0, 1)],
      gluings: glued(0, 1, 0, 3),
    };
    for (const call of calls) {
      expect(() => call(rounded)).toThrow(/^gluing 0: side . of polygon 0 and side . .*rounding/);
    }
  });

  it("has been edited", () => {
    const surface = prepare(torus(0n));
    surface.insert({ polygon: 0, x: 1, y: 1 });
    for (const call of calls) expect(() => call(surface)).toThrow(/edits/);
  });
});

it("stops when it is cancelled", () => {
  const call = () => verify(torus(99n), certify(torus(99n)), { signal: { aborted: true } });
  expect(call).toThrow(/cancelled/);
});

describe("delaunay with prove", () => {
  it("gives the same cells, and counts what the tolerance decided", () => {
    const positions = [...Array(9).keys()].flatMap((v) => [v % 3, Math.floor(v / 3), 0]);
    const grid = {
      positions,
      indices: [0, 1, 3, 4].flatMap((v) => [v, v + 1, v + 4, v, v + 4, v + 3]),
    };
    for (const [options, removedVertices, mergedEdges] of [
      [{}, 1, 1],
      [{ keepFlat: true }, 0, 4],
      [{ keepFlat: true, triangulate: true, tolerance: 0 }, 0, 0],
    ]) {
      const { cells, report } = delaunay(grid, { ...options, prove: true });
      expect(cells).toEqual(delaunay(grid, options).cells);
      const leftToTolerance = { removedVertices, mergedEdges };
      expect(report).toMatchObject({ proved: true, ties: 4, leftToTolerance });
    }
    expect(delaunay(grid).report).not.toHaveProperty("proved");
  });

  it("does not pass off flips as the paper's algorithm", () => {
    expect(() => delaunay(torus(1n), { prove: true, engine: "paper" })).toThrow(/^engine: /);
  });
});
