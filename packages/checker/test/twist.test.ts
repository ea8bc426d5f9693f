import { delaunayTriangulation } from "@portalgon/flips";
import { loadSource } from "@portalgon/surface/internal/source";
import { expect, it } from "vitest";
import { randomOf } from "../../../test/support/untidy-meshes.js";
import { IN_DOUBT } from "../src/arithmetic.js";
import { doubles } from "../src/doubles.js";
import { applyMove } from "../src/gluing.js";
import { loadTriangle } from "../src/input.js";
import { twist } from "../src/twist.js";

const sideOf = (h) => [Math.floor(h / 3), h % 3];
const portalgonOf = (twin, lengthOf) => ({
  polygons: Array.from({ length: twin.length / 3 }, (_, t) => ({
    lengths: [0, 1, 2].map((i) => lengthOf(Math.max(3 * t + i, twin[3 * t + i]))),
  })),
  gluings: [...twin.keys()].filter((h) => h < twin[h]).map((h) => [h, twin[h]].map(sideOf)),
});

/** A rim of points in the plane, which repeats after a rotation about the origin. */
function rimOf(random, count, radius, angle, start) {
  const own = Array.from({ length: count }, (_, i) => [
    radius * (1 + 0.3 * angle * (random() - 0.5) * random()),
    start + (angle * (i + 1.5 * random())) / count,
  ]);
  return (index) => {
    const laps = Math.floor(index / count);
    const [r, phase] = own[index - laps * count];
    return [r * Math.cos(phase + laps * angle), r * Math.sin(phase + laps * angle)];
  };
}

/** The triangles between two rims, each entered by its side 0. Undefined unless all are positive. */
function ringOf(left, right, shift, rims) {
  let [i, j] = [shift, 0];
  const corners = [...rims].map((rim) => [left(i), right(j), rim === "L" ? left(++i) : right(++j)]);
  const area = ([a, b, c]) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  if (corners.some((triangle) => area(triangle) < 1e-4)) return undefined;
  const twin = new Int32Array(3 * rims.length).fill(-1);
  [...rims].forEach((rim, k) => {
    const [exit, entry] = [3 * k + (rim === "L" ? 1 : 2), 3 * ((k + 1) % rims.length)];
    [twin[exit], twin[entry]] = [entry, exit];
  });
  return portalgonOf(twin, (h) => {
    const [a, b] = [h % 3, (h + 1) % 3].map((corner) => corners[Math.floor(h / 3)][corner]);
    return Math.hypot(a[0] - b[0], a[1] - b[1]);
  });
}

const shapeOf = (portalgon) => delaunayTriangulation(portalgon).lengths.sort();
const areAlike = (a, b) => a.every((x, i) => Math.abs(x / b[i] - 1) < 1e-7);

/** The surface after a twist, by the checker's own numbers; undefined if it does not accept it. */
function twisted(portalgon, move) {
  const source = loadSource(portalgon);
  const { length } = source.twin;
  const shapes = { n: doubles, square: doubles.table(length), area: doubles.table(length / 3) };
  for (let t = 0; 3 * t < length; t++) loadTriangle(shapes, source, t, 0);
  const gluing = { twin: source.twin.slice(), label: source.label.slice() };
  // The loader may start a triangle at any of its sides.
  const ring = [...source.twin.keys()].filter((h) => source.sideOf(h) === 0);
  const step = applyMove(gluing, { ...move, ring }, 0, 9);
  try {
    if (twist(shapes, step.entries, step.twist)) return undefined;
  } catch (error) {
    if (error === IN_DOUBT) return undefined;
    throw error;
  }
  return portalgonOf(gluing.twin, (h) => Math.sqrt(shapes.square.get(h).low));
}

it("accepts no twist that changes a ring, although many of those have only positive triangles", () => {
  const random = randomOf(7);
  const whole = (count) => Math.floor(count * random());
  const counts = { accepted: 0, acceptedWithTurns: 0, changing: 0 };
  for (let trial = 0; trial < 1200; trial++) {
    const [p, q, angle] = [1 + whole(3), 1 + whole(3), 0.05 * 80 ** random()];
    const word = () =>
      [..."L".repeat(p), ..."R".repeat(q)]
        .map((rim) => [random(), rim])
        .sort(([a], [b]) => a - b)
        .map(([, rim]) => rim)
        .join("");
    // Walking clockwise, the outer rim is on the left.
    const [sense, outer] = [random() < 0.5 ? 1 : -1, 1.2 + 5 * random()];
    const left = rimOf(random, p, sense > 0 ? 1 : outer, sense * angle, 2 * random() - 1);
    const right = rimOf(random, q, sense > 0 ? outer : 1, sense * angle, 0);
    const ring = ringOf(left, right, 0, word());
    if (!ring) continue;
    const shape = shapeOf(ring);
    for (let i = 0; i < 6; i++) {
      const turns = Math.round(((2 * random() - 1) * (i % 2 ? 1 : 14)) / angle);
      const [offset, rims] = [whole(p), word()];
      const drawn = ringOf(left, right, turns * p + offset, rims);
      const result = twisted(ring, { turns: String(turns), offset, rims });
      if (drawn && !areAlike(shape, shapeOf(drawn))) counts.changing++;
      if (!result) continue;
      counts.accepted++;
      if (turns !== 0) counts.acceptedWithTurns++;
      expect(areAlike(shape, shapeOf(result)), `trial ${trial}`).toBe(true);
      const sides = ({ polygons }) => polygons.flatMap(({ lengths }) => lengths);
      if (drawn) expect(areAlike(sides(drawn).sort(), sides(result).sort())).toBe(true);
    }
  }
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(200);
});
