// Small meshes in their tidy form, and the other ways in which people write them.

import { bumpySphere, bumpyTorus, wind } from "@portalgon/gallery";
import { BufferGeometry, Euler, Float32BufferAttribute, Vector3 } from "three";
import { shuffled, verticesByLabel } from "./portalgons.js";

const triples = (list) =>
  Array.from({ length: list.length / 3 }, (_, i) => [...list.slice(3 * i, 3 * i + 3)]);
const lists = ({ positions, indices }) => ({ points: triples(positions), faces: triples(indices) });
const arrays = ({ points, faces }) => ({ positions: points.flat(), indices: faces.flat() });
const halves = (quads) => quads.flatMap(([a, b, c, d]) => [[a, b, c], [a, c, d]]); // prettier-ignore

/** Squares of a grid, but for those that `has` leaves out. */
function floor(size, has) {
  const points = [];
  const quads = [];
  for (let v = 0; v < (size + 1) ** 2; v++) {
    const [x, y] = [v % (size + 1), Math.floor(v / (size + 1))];
    points.push([x + y / 4, y * y + y, 0]);
    if (x < size && y < size && has(x, y)) quads.push([v, v + 1, v + size + 2, v + size + 1]);
  }
  return { points, faces: halves(quads) };
}

function box() {
  const points = [0, 1, 2, 3, 4, 5, 6, 7].map((v) => [v & 1, v & 2, (3 * (v & 4)) / 4]);
  const sides = ["0231", "4576", "0154", "2673", "0462", "1375"];
  return { points, faces: halves(sides.map((side) => [...side].map(Number))) };
}

const COARSE = {
  "a box": box,
  "a floor round a pillar": () => floor(3, (x, y) => x !== 1 || y !== 1),
  "a bumpy sphere": (seed) => lists(bumpySphere({ faces: 50, seed })),
  "a bumpy torus": (seed) => lists(bumpyTorus({ faces: 50, seed })),
};

/**
 * Puts a vertex in the middle of the first face's inner edge. `junction` is the same surface with
 * that face left whole. Coordinates have so few bits that single floats hold them and the middle.
 */
function withMiddle({ points: given, faces }) {
  const points = given.map((p) => p.map((x) => Math.round(1024 * x) / 1024));
  const [c, apex, a] = faces[0];
  const other = faces.findIndex((face, f) => f > 0 && face.includes(a) && face.includes(c));
  const far = faces[other].find((v) => v !== a && v !== c);
  const middle = points.push(points[a].map((x, k) => (x + points[c][k]) / 2)) - 1;
  const rest = [...faces.filter((_, f) => f !== 0 && f !== other), [c, middle, far], [middle, a, far]]; // prettier-ignore
  return {
    points,
    faces: [...rest, [a, middle, apex], [middle, c, apex]],
    junction: [...rest, faces[0]],
  };
}

export const MESHES = Object.fromEntries(
  Object.entries(COARSE).map(([name, make]) => [name, (seed) => withMiddle(make(seed))]),
);

/** Gives every corner of some faces a vertex of its own, but leaves each old vertex in one face. */
function torn({ points, faces }, isTorn, copy = (p) => p) {
  const all = [...points];
  const used = new Set(faces.filter((_, f) => !isTorn(f)).flat());
  const own = (v) => (used.has(v) ? all.push(copy(points[v])) - 1 : (used.add(v), v));
  return arrays({ faces: faces.map((face, f) => (isTorn(f) ? face.map(own) : face)), points: all });
}

const moved = (mesh, move) => arrays({ ...mesh, points: mesh.points.map(move) });
const welded = (input) => ({ input: { ...input, weld: true, keepNumbers: true } });
const backOf = ([a, b, c]) => [c, b, a];

/**
 * Each gives the `input`. Where they differ from the tidy form's, it also gives the `scale`, the
 * number of each tidy `vertex`, and the `fault` that a refusal or a report may name.
 */
export const MESH_WAYS = {
  tidy: (mesh) => ({ input: arrays(mesh) }),
  "turned, and so rounded"(mesh, random) {
    const turn = new Euler(random(), random(), random());
    const move = (p) => new Vector3(...p).applyEuler(turn).toArray();
    return { input: moved(mesh, move), fault: /\bround(ed|ing)|exact/ };
  },
  scaled(mesh, random) {
    const scale = 2 ** (random() < 0.5 ? 40 : -40);
    return { input: moved(mesh, (p) => p.map((x) => scale * x)), scale };
  },
  renumbered({ points, faces }, random) {
    const order = shuffled([...points.keys()], random);
    const vertex = (v) => order.indexOf(v);
    const turned = (face, f) => face.map((_, i) => vertex(face[(i + f) % 3]));
    const mesh = {
      points: order.map((v) => points[v]),
      faces: shuffled(faces, random).map(turned),
    };
    return { input: arrays(mesh), vertex };
  },
  seamed: (mesh) => ({ input: torn(mesh, (f) => f % 5 === 0), fault: /seam/ }),
  "seamed and welded": (mesh) => welded(torn(mesh, (f) => f % 5 === 0)),
  "with rounded seams, welded"(mesh, random) {
    const nudged = (p) => p.map((x) => Math.fround(x * (1 + 2e-7 * (random() - 0.5))));
    return welded(torn(mesh, (f) => f % 5 === 0, nudged));
  },
  "a soup": (mesh) => ({ input: torn(mesh, () => true), fault: /seam/ }),
  "a soup of three.js"({ points, faces }) {
    const position = new Float32BufferAttribute(faces.flat().flatMap((v) => points[v]), 3); // prettier-ignore
    const input = new BufferGeometry().setAttribute("position", position);
    return { input, vertex: (v) => faces.flat().lastIndexOf(v) };
  },
  "with a T-junction": ({ points, junction: faces }) => ({
    input: arrays({ points, faces }),
    fault: /junction/,
  }),
  "with a T-junction, welded": ({ points, junction: faces }) => welded(arrays({ points, faces })),
  "two-sided": ({ points, faces }) => ({
    input: arrays({ points, faces: [...faces, ...faces.map(backOf)] }),
    fault: /repeat/,
  }),
  "wound, as polygons"(mesh, random) {
    const input = wind(arrays(mesh), { aspectRatio: "1e4", seed: Math.floor(99 * random()) });
    return { input, vertex: verticesByLabel(input), fault: /\bround(ed|ing)|exact|space/ };
  },
};
