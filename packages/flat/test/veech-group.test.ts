import * as P from "portalgon";
import { describe, expect, it } from "vitest";
import { randomSquares, seeded, shuffled } from "./surfaces.js";
import { keyOf, origamiCurve } from "./veech-origamis.js";

const EXACT = { exact: true };
const octagon = P.regularPolygonSurface(8, EXACT);
const double = (x) => P.exactNumber(x).toNumber();
const signature = (g) => [g.genus, g.cuspCount, g.ellipticOrders, g.eulerCharacteristic];
const refusal = (code, words) =>
  expect.objectContaining({ code, message: expect.stringContaining(words) });

/** McMullen's L of discriminant D: an eigenform with the prototype (0, (D − e²)/4, 1, e). */
function weierstrass(D) {
  const e = -(D % 2);
  return P.lShape(`${(D - e * e) / 4}/((${e} + sqrt(${D}))/2)`, `1 + (${e} + sqrt(${D}))/2`);
}

/** Where a matrix takes a point of the upper half-plane. */
function moved(matrix, point) {
  const [a, b, c, d] = matrix.map(double);
  const [x, y] = point ?? [];
  const size = point ? (c * x + d) ** 2 + (c * y) ** 2 : c * c;
  if (size < 1e-16) return null;
  return point ? [((a * x + b) * (c * x + d) + a * c * y * y) / size, y / size] : [a / c, 0];
}

function expectSamePoint(p, q) {
  expect(p === null).toBe(q === null);
  if (p) expect(Math.hypot(p[0] - q[0], p[1] - q[1])).toBeLessThan(1e-7);
}

/** The integral of dx/y round a polygon, which is its area if it runs counter-clockwise. */
function areaOf(corners) {
  return corners.reduce((sum, from, i) => {
    const to = corners[(i + 1) % corners.length];
    if (!from || !to || Math.abs(from[0] - to[0]) < 1e-11) return sum;
    const [[x, y], [u, v]] = [from, to];
    const centre = (x + u) / 2 + (v * v - y * y) / (2 * (u - x));
    return sum + Math.atan2(y, x - centre) - Math.atan2(v, u - centre);
  }, 0);
}

/** Checks every field of a lattice against the surface and against the others. */
function checked(surface, options = {}) {
  const group = P.veechGroup(surface, options);
  expect(group.isLattice).toBe(true);
  const { generators, cusps, ellipticPoints, genus, domain } = group;
  for (const m of generators) expect(P.inVeechGroup(surface, m, options), `${m}`).toBe(true);
  expect(P.inVeechGroup(surface, [-1, 0, 0, -1], options)).toBe(group.hasMinusIdentity);
  const others = generators.filter((m) => `${m}` !== "-1,0,0,-1");
  expect(others).toHaveLength(2 * genus + cusps.length + ellipticPoints.length - 1);
  const { tiles } = domain;
  const area = tiles.reduce((sum, { corners }) => sum + areaOf(corners), 0);
  expect(area).toBeCloseTo(-2 * Math.PI * double(group.eulerCharacteristic), 5);
  for (const { corners, exactCorners, pairings, region } of tiles) {
    const sectors = areaOf(region) / areaOf(corners);
    expect(sectors).toBeCloseTo(Math.round(sectors), 4);
    pairings.forEach(({ tile, side, matrix }, i) => {
      const other = tiles[tile].corners;
      const exact = exactCorners[i];
      expectSamePoint(corners[i], exact && [double(exact[0]), Math.sqrt(double(exact[1]))]);
      expectSamePoint(corners[i], moved(matrix ?? [1, 0, 0, 1], other[(side + 1) % other.length]));
    });
  }
  if (`${domain.frame}` !== "1,0,0,1") return group;
  for (const { order, matrix, at } of ellipticPoints) {
    const point = tiles[at[0]].corners[at[1]];
    expectSamePoint(moved(matrix, point), point);
    const trace = double(matrix[0]) + double(matrix[3]);
    expect(Math.abs(trace)).toBeCloseTo(2 * Math.cos(Math.PI / order), 8);
  }
  for (const { direction, cylinders, matrix, twists, at } of cusps.slice(0, 3)) {
    const point = direction[1] === 0 ? null : [double(direction[0]), 0];
    expectSamePoint(tiles[at[0]].corners[at[1]], point);
    expectSamePoint(moved(matrix, point), point);
    expect(P.inVeechGroup(surface, matrix, options)).toBe(true);
    const found = P.cylinders(surface, { ...options, direction }).cylinders;
    const sizes = ({ vector, area, modulus }) => [...vector, area, modulus].map(double);
    expect(cylinders.map(sizes)).toEqual(found.map(({ exact }) => sizes(exact)));
    const shear = Math.abs(double(matrix[1]) - double(matrix[2]));
    twists.forEach((n, i) =>
      expect(double(n)).toBeCloseTo(shear * double(cylinders[i].modulus), 6),
    );
  }
  return group;
}

describe("published lattices", () => {
  it.each([5, 7, 9])("Veech's double %i-gon has the triangle group (2, n, ∞)", (n) => {
    const group = checked(P.regularPolygonSurface(n, EXACT));
    expect(signature(group)).toEqual([0, 1, [2, n], `${2 - n}/${2 * n}`]);
    const g = (n - 1) / 2;
    expect(double(group.lyapunovSum)).toBeCloseTo((g * g) / (2 * g - 1), 12);
  });

  it.each([4, 5, 6])("the polygon of twice %i sides has the triangle group (n, ∞, ∞)", (n) => {
    const group = checked(P.regularPolygonSurface(2 * n, EXACT));
    expect(signature(group)).toEqual([0, 2, [n], `${1 - n}/${n}`]);
  });

  it.each([4, 5, 7])("Ward's triangle (1, 2, 2·%i − 3) has the triangle group (3, n, ∞)", (n) => {
    const group = checked(P.unfoldedTriangle(1, 2, 2 * n - 3, EXACT));
    expect(signature(group).slice(0, 3)).toEqual([0, 1, [3, n]]);
  });

  // The Euler characteristics are Bainbridge's, the cusps McMullen's, and the rest Mukamel's.
  it.each([
    [5, 0, 1, [2, 5], "-3/10"],
    [8, 0, 2, [4], "-3/4"],
    [12, 0, 3, [2], "-3/2"],
    [13, 0, 3, [2], "-3/2"],
    [17, 0, 3, [2], "-3/2"],
    [21, 0, 4, [2, 2], "-3"],
    [44, 1, 9, [2, 2, 2], "-21/2"],
  ])("the Weierstrass curve of discriminant %i", (D, ...expected) => {
    const group = checked(weierstrass(D));
    expect([...signature(group), group.lyapunovSum]).toEqual([...expected, "4/3"]);
  });

  // The indices in the modular group are those of Athreya, Aulicino and Hooper.
  it.each([
    ["octahedron", 2, "-2/3"],
    ["cube", 3, "-3/2"],
    ["icosahedron", 3, "-5/3"],
  ])("the unfolded %s", (solid, cuspCount, eulerCharacteristic) => {
    const group = P.veechGroup(P.unfold(P.platonic(solid, EXACT)));
    expect(group).toMatchObject({ genus: 0, cuspCount, eulerCharacteristic });
  });

  it("a torus and a pillowcase have the modular group", () => {
    const [torus, pillow] = [P.flatTorus([1, 0], ["sqrt(2)", "sqrt(3)"]), P.pillowcase()];
    for (const s of [torus, pillow]) expect(signature(checked(s))).toEqual([0, 1, [2, 3], "-1/6"]);
    expect([torus, pillow].map((s) => P.veechGroup(s).lyapunovSum)).toEqual(["1", null]);
  });
});

describe("origamis", () => {
  it("have the curve that their permutations give", () => {
    const random = seeded(7);
    for (let done = 0; done < 40;) {
      const size = 2 + (done % 5);
      const pair = [shuffled(size, random), shuffled(size, random)];
      if (!keyOf(pair)) continue;
      const surface = P.origami(...pair);
      const group = (done++ < 10 ? checked : P.veechGroup)(surface, { keepFlat: true });
      const { euler, lyapunov, ...counts } = origamiCurve(pair);
      expect(group, `${pair.join(" and ")}`).toMatchObject(counts);
      expect(double(group.eulerCharacteristic)).toBeCloseTo(euler, 10);
      expect(double(group.lyapunovSum)).toBeCloseTo(lyapunov, 10);
    }
  });

  it("mark their vertices only if asked: two squares in a row have Γ₀(2)", () => {
    const torus = P.origami("(1,2)", "(1)(2)");
    expect(signature(checked(torus))).toEqual([0, 1, [2, 3], "-1/6"]);
    expect(signature(checked(torus, { keepFlat: true }))).toEqual([0, 2, [2], "-1/2"]);
  });

  it("glued with half-turns too, are lattices that a shear only conjugates", () => {
    const random = seeded(3);
    for (let done = 0; done < 12;) {
      const surface = randomSquares(2 + (done % 3), random);
      if (P.describe(surface).components.length > 1) continue;
      const options = { keepFlat: done++ % 2 === 0 };
      const image = P.transform(surface, ["sqrt(2)", "1/3", 1, 5]);
      expect(signature(P.veechGroup(image, options))).toEqual(signature(checked(surface, options)));
    }
  });
});

describe("how a surface is written", () => {
  it.each([
    ["wound", P.transform(octagon, [1, "2 + 2*sqrt(2)", 0, 1], { power: "1e100" })],
    ["sheared", P.transform(octagon, [1, "10^100", 0, 1])],
    ["tilted a little", P.transform(octagon, [1, 0, "1/10^9", 1])],
    ["mirrored", P.transform(octagon, [2, 1, 1, -1])],
    ["stretched", P.transform(octagon, ["10^400", 0, 0, 1])],
    ["stretched askew", P.transform(octagon, ["10^30", "sqrt(2)*10^30 + 10^30", -1, 7])],
  ])("does not matter: the octagon, %s", (_, surface) => {
    const group = checked(surface);
    expect([...signature(group), group.lyapunovSum]).toEqual([0, 2, [4], "-3/4", "4/3"]);
    const { minX, maxX } = P.drawVeechDomain(group).bounds;
    expect(maxX - minX).toBeLessThan(300);
    expect(P.toSvg(P.drawVeechDomain(group))).not.toMatch(/NaN|Infinity/);
  });
});

describe("no lattice", () => {
  it("has a witness that the cylinders bear out", () => {
    const kinds = new Set();
    for (const [width, height] of [
      ["1 + sqrt(2)", "5/2"],
      ["1 + sqrt(2)", "1 + sqrt(3)"],
      ["sqrt(5)", "sqrt(5)"],
      ["sqrt(2)", 3],
    ]) {
      kinds.add(witnessed(P.lShape(width, height)));
    }
    // Kenyon and Smillie's acute lattice triangles are (2, 3, 4), (3, 4, 5) and (3, 5, 7).
    kinds.add(witnessed(P.unfoldedTriangle(4, 5, 6, EXACT)));
    // A torus with a second point, at an irrational place.
    const x = "sqrt(2) - 1";
    // prettier-ignore
    const marked = {
      polygons: [[[0, 0], [x, 0], [1, 0], [1, 1], [x, 1], [0, 1]]],
      gluings: [[[0, 0], [0, 4]], [[0, 1], [0, 3]], [[0, 2], [0, 5]]],
    };
    kinds.add(witnessed(marked, { keepFlat: true }));
    expect(P.veechGroup(marked).isLattice).toBe(true);
    expect([...kinds].sort()).toEqual(["aperiodic", "incommensurable"]);
  });

  function witnessed(surface, options = {}) {
    const { isLattice, witness, generators } = P.veechGroup(surface, options);
    expect(isLattice).toBe(false);
    for (const m of generators) expect(P.inVeechGroup(surface, m, options)).toBe(true);
    const found = P.cylinders(surface, { ...options, direction: witness.direction, budget: 20 });
    expect(found.isPeriodic).toBe(witness.kind === "incommensurable");
    if (!found.isPeriodic) return witness.kind;
    const moduli = found.cylinders.map(({ exact }) => P.exactNumber(exact.modulus));
    expect(witness.cylinders.map((c) => double(c.modulus))).toEqual(moduli.map(double));
    expect(moduli.some((m) => /[a-z]/.test(`${m.div(moduli[0])}`))).toBe(true);
    return witness.kind;
  }
});

describe("limits", () => {
  it("a budget ends undecided, with elements of the group and open sides", () => {
    const surface = weierstrass(44);
    const group = P.veechGroup(surface, { budget: 30 });
    expect(group).toMatchObject({ isLattice: null, budget: 30, regionCount: 30 });
    expect(group.generators.length).toBeGreaterThan(1);
    for (const m of group.generators) expect(P.inVeechGroup(surface, m)).toBe(true);
    expect(group.domain.tiles.flatMap(({ pairings }) => pairings)).toContain(null);
    expect(P.toSvg(P.drawVeechDomain(group))).toContain("budget");
    expect(P.veechGroup(octagon, { budget: 2 }).isLattice).toBe(true);
  });

  it("a budget that ends on short decimals says that they may be rounded", () => {
    const typed = P.regularPolygonSurface(8, { digits: 3 });
    expect(P.veechGroup(typed, { budget: 20 }).reason).toMatch(/if they are rounded/);
    for (const group of [
      P.veechGroup(typed, { budget: 20, tolerance: 0 }),
      P.veechGroup(P.lShape("100/7", "101/3"), { budget: 20 }),
    ]) {
      expect([group.isLattice, group.reason]).toEqual([null, undefined]);
    }
  });

  it("rounded input is refused, unless it is declared exact", () => {
    for (const digits of [6, 12, 40]) {
      const rounded = P.regularPolygonSurface(8, { digits });
      const call = () => P.veechGroup(rounded, { budget: 20 });
      expect(call).toThrow(refusal("rounding", "every digit"));
      expect(P.veechGroup(rounded, { tolerance: 0, budget: 20 }).isLattice).toBe(null);
    }
    const turn = ["sqrt(3)/2", "-1/2", "1/2", "sqrt(3)/2"];
    const turned = P.transform(P.regularPolygonSurface(8, { digits: 12 }), turn);
    expect(() => P.veechGroup(turned, { budget: 20 })).toThrow(refusal("rounding", "every digit"));
    expect(P.veechGroup(P.flatTorus([1.2345, 0], [0, 1])).isLattice).toBe(true);
  });

  it("other surfaces, a bad budget and a signal are refused with the cause", () => {
    expect(() => P.veechGroup(P.platonic("cube"))).toThrow(refusal("unsupported", "translation"));
    expect(() => P.veechGroup(P.origami([0, 1], [0, 1]))).toThrow(refusal("unsupported", "2 comp"));
    expect(() => P.veechGroup(octagon, { budget: 0 })).toThrow(refusal("argument", "budget"));
    const signal = { aborted: false };
    const onProgress = ({ stage }) => (signal.aborted = stage === "regions");
    const call = () => P.veechGroup(weierstrass(44), { signal, onProgress });
    expect(call).toThrow(refusal("cancelled", "regions"));
  });
});
