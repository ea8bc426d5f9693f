import fc from "fast-check";
import {
  coneTube,
  flatTorus,
  platonic,
  randomOrigami,
  randomSurface,
  randomTranslationSurface,
  regularPolygonSurface,
  scramble,
  shear,
  wind,
} from "@portalgon/gallery";

/** A seeded source of whole numbers from `low` to `high`. */
export function dice(seed) {
  const rolls = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 256 });
  return (low, high) => low + (rolls.pop() % (high - low + 1));
}

export const rectangle = (width, height) => [
  [0, 0],
  [width, 0],
  [width, height],
  [0, height],
];

/** Equal regular polygons, in one piece, with the other sides paired at random or folded. */
function tiled(roll, tile, sides) {
  const count = roll(1, 8);
  const free = [];
  const gluings = [];
  const take = () => free.splice(roll(0, free.length - 1), 1)[0];
  for (let p = 0; p < count; p++) {
    if (p > 0) gluings.push([take(), [p, 0]]);
    for (let i = p > 0 ? 1 : 0; i < sides; i++) free.push([p, i]);
  }
  while (free.length > 0) {
    const side = take();
    gluings.push([side, free.length === 0 || roll(0, 7) === 0 ? side : take()]);
  }
  return { polygons: Array(count).fill(tile), gluings };
}

/** A tube of rings, each rim a loop at one flat vertex, closed into a torus or by two folds. */
function stackOfLoops(roll) {
  const count = roll(2, 6);
  const polygons = Array.from({ length: count }, () => {
    const [skew, height] = [roll(0, 8) / 4, 10 ** roll(-2, 3)];
    return [
      [0, 0],
      [1, 0],
      [1 + skew, height],
      [skew, height],
    ];
  });
  const glued = (p, i, q, j) => [
    [p, i],
    [q, j],
  ];
  const gluings = polygons.map((_, p) => glued(p, 1, p, 3));
  for (let p = 1; p < count; p++) gluings.push(glued(p - 1, 2, p, 0));
  if (roll(0, 1)) gluings.push(glued(count - 1, 2, 0, 0));
  else gluings.push(glued(0, 0, 0, 0), glued(count - 1, 2, count - 1, 2));
  return { polygons, gluings };
}

const SOLIDS = ["tetrahedron", "cube", "octahedron", "dodecahedron", "icosahedron"];

export const KINDS = {
  "generic, of genus 0 to 6, with cone angles from tiny to many turns": (roll, seed) =>
    randomSurface({ genus: roll(0, 6), vertices: roll(3, 5), spikes: roll(0, 2), seed }),
  "generic, with many cylinders": (roll, seed) =>
    randomTranslationSurface({ genus: roll(1, 6), seed }),
  "origamis, whose cells are squares": (roll, seed) =>
    randomOrigami({ squares: roll(1, 12), seed }),
  "squares glued anyhow": (roll) => tiled(roll, rectangle(1, 1), 4),
  "equilateral triangles glued anyhow": (roll) => tiled(roll, { lengths: [1, 1, 1] }, 3),
  "regular polygons and solids, with irrational corners": (roll) =>
    roll(0, 2) ? regularPolygonSurface(2 * roll(2, 13)) : platonic(SOLIDS[roll(0, 4)]),
  "long thin cylinders": (roll, seed) =>
    roll(0, 1)
      ? flatTorus([1, 0], [roll(0, 8) / 8, `1e${roll(1, 30)}`])
      : shear(randomOrigami({ squares: roll(2, 6), seed }), [
          [1, roll(0, 4) / 4],
          [0, `1e${roll(1, 12)}`],
        ]),
  "long and nearly cylindrical cones": (roll) =>
    coneTube({ flare: `1e-${roll(0, 6)}`, height: `1e${roll(-2, 4)}` }),
  "flat vertices with loops": stackOfLoops,
  "nearly cocircular, by anything down to the working precision": (roll, seed) =>
    shear(randomOrigami({ squares: roll(1, 8), seed }), `1e-${roll(3, 70)}`),
  "nearly flat at some vertices, likewise": (roll) => {
    const side = `1.${"0".repeat(roll(12, 70))}1`;
    const { polygons, gluings } = tiled(roll, { lengths: [1, 1, 1] }, 3);
    const isLonger = (p, i) => gluings[0].some(([q, j]) => q === p && j === i);
    const lengths = (p) => [0, 1, 2].map((i) => (isLonger(p, i) ? side : 1));
    return { polygons: polygons.map((_, p) => ({ lengths: lengths(p) })), gluings };
  },
};

/** A closed surface of a kind, perhaps wound and scrambled, and whether to keep its flat vertices. */
export function seededSurface(kind, seed, mostDigits = 12) {
  const roll = dice(seed);
  const plain = KINDS[kind](roll, seed);
  let surface = plain;
  if (roll(0, 1)) surface = wind(surface, { aspectRatio: `1e${roll(2, mostDigits)}`, seed });
  if (roll(0, 1)) surface = scramble(surface, { seed, flatVertices: roll(0, 3) });
  return { plain, surface, keepFlat: roll(0, 1) === 1 };
}

/** Several portalgons side by side, as one. */
export function together(...surfaces) {
  let count = 0;
  const gluings = surfaces.flatMap(({ polygons, gluings }) => {
    const first = (count += polygons.length) - polygons.length;
    return gluings.map((pair) => pair.map(([p, i]) => [first + p, i]));
  });
  return { polygons: surfaces.flatMap(({ polygons }) => polygons), gluings };
}

/** A closed mesh on a grid that wraps both ways, with `place(u, v)` for u and v from 0 to 1. */
function ringMesh(columns, rows, place) {
  const positions = [];
  const indices = [];
  const at = (i, j) => (i % columns) * rows + (j % rows);
  for (let i = 0; i < columns; i++) {
    for (let j = 0; j < rows; j++) {
      positions.push(...place(i / columns, j / rows));
      indices.push(
        at(i, j),
        at(i + 1, j),
        at(i + 1, j + 1),
        at(i, j),
        at(i + 1, j + 1),
        at(i, j + 1),
      );
    }
  }
  return { positions, indices };
}

/** A torus of revolution whose tube has the given radius at each point. */
export const doughnut = (columns, rows, radius = (_u, _v) => 1) =>
  ringMesh(columns, rows, (u, v) => {
    const [a, b, r] = [2 * Math.PI * u, 2 * Math.PI * v, radius(u, v)];
    const reach = 3 + r * Math.cos(b);
    return [reach * Math.cos(a), reach * Math.sin(a), r * Math.sin(b)];
  });

/** A mesh turned and shifted, with its faces in another order and vertex v renamed `rename[v]`. */
export function movedCopy({ positions, indices }) {
  const count = positions.length / 3;
  const rename = Array.from({ length: count }, (_, v) => (v * 1000003 + 5) % count);
  const moved = [];
  rename.forEach((to, v) => {
    const [x, y, z] = positions.slice(3 * v, 3 * v + 3);
    const [u, w] = [x * Math.cos(1) - y * Math.sin(1), x * Math.sin(1) + y * Math.cos(1)];
    moved[to] = [u + 0.7, w * Math.cos(2) - z * Math.sin(2), w * Math.sin(2) + z * Math.cos(2)];
  });
  const corner = (i) => indices[indices.length - 3 - (i - (i % 3)) + ((i + 1) % 3)];
  return { rename, positions: moved.flat(), indices: indices.map((_, i) => rename[corner(i)]) };
}
