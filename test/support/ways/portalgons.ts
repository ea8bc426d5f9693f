// Small portalgons in their tidy form, and the other ways in which people write them.

import { flatTorus, goldenL, origami, pillowcase } from "@portalgon/gallery";
import { regularPolygonSurface, wind } from "@portalgon/gallery";
import { exactNumber } from "@portalgon/geometry";
import { glued, polygon } from "../shapes.js";

export const PORTALGONS = {
  "the regular octagon": () => regularPolygonSurface(8, { exact: true }),
  "the golden L": () => goldenL({ exact: true }),
  "an origami": () => origami("(1,2)", "(1,3)"),
  "a torus": () => flatTorus([2, 0], ["1/2", 3]),
  "a pillowcase": () => pillowcase(),
  "a tube": () => ({
    polygons: [polygon(0, 0, 1, 0, "1/4", 9), polygon(1, 0, "5/4", 9, "1/4", 9)],
    gluings: glued(0, 1, 1, 2, 0, 2, 1, 0),
  }),
  "a billiard table": () => ({
    polygons: [polygon(0, 0, 3, 0, 3, 1, 1, 1, 1, 2, 0, 2)],
    gluings: [],
  }),
};

export function shuffled(list, random) {
  const keyed = list.map((item) => [random(), item]);
  return keyed.sort(([a], [b]) => a - b).map(([, item]) => item);
}

/** The vertex at each corner, numbered by first appearance as the file format says. */
function cornerVertices({ polygons, gluings }) {
  let count = 0;
  let names = polygons.map((corners) => corners.map(() => count++));
  const join = (a, b) => (names = names.map((row) => row.map((name) => (name === a ? b : name))));
  for (const [[p, i], [q, j]] of gluings) {
    join(names[p][i], names[q][(j + 1) % names[q].length]);
    join(names[q][j], names[p][(i + 1) % names[p].length]);
  }
  const order = [...new Set(names.flat())];
  return names.map((row) => row.map((name) => order.indexOf(name)));
}

export const vertexCountOf = (portalgon) => new Set(cornerVertices(portalgon).flat()).size;

/** The number that a portalgon gives to the vertex with a label. */
export function verticesByLabel(portalgon) {
  const [vertices, labels] = [cornerVertices(portalgon).flat(), portalgon.labels.flat()];
  return (label) => vertices[labels.indexOf(label)];
}

function rewritten({ polygons, gluings, field }, write) {
  const number = (x) => write(exactNumber(x, { field }));
  return { polygons: polygons.map((corners) => corners.map((xy) => xy.map(number))), gluings };
}

const wound = (surface, aspectRatio, random) => wind(surface, { aspectRatio, seed: Math.floor(99 * random()) }); // prettier-ignore
const ROUNDED = /\bround(ed|ing)|exact|digits/;

/** As `MESH_WAYS`. */
export const PORTALGON_WAYS = {
  tidy: (input) => ({ input }),
  "rounded to doubles": (surface) => ({
    input: rewritten(surface, (x) => x.toNumber()),
    fault: ROUNDED,
  }),
  "scaled and rounded": (surface) => ({
    input: rewritten(surface, (x) => x.toNumber() * Math.PI),
    scale: Math.PI,
    fault: ROUNDED,
  }),
  scaled(surface, random) {
    const scale = random() < 0.5 ? 1e12 : 1e-12;
    const input = rewritten(surface, (x) => x.mul(scale).toString());
    return { input: { ...surface, ...input }, scale };
  },
  renumbered(surface, random) {
    const order = shuffled([...surface.polygons.keys()], random);
    const turned = (rows) => order.map((p) => [...rows[p].slice(1), rows[p][0]]);
    const size = (p) => surface.polygons[p].length;
    const side = ([p, i]) => [order.indexOf(p), (i + size(p) - 1) % size(p)];
    const gluings = shuffled(surface.gluings, random).map(([a, b]) => [side(b), side(a)]);
    const input = { ...surface, polygons: turned(surface.polygons), gluings };
    return {
      input,
      vertex: verticesByLabel({ ...input, labels: turned(cornerVertices(surface)) }),
    };
  },
  wound(surface, random) {
    const input = wound(surface, "1e12", random);
    return { input, vertex: verticesByLabel(input), fault: /cross too often/ };
  },
  "wound and rounded"(surface, random) {
    const exact = wound(surface, 100, random);
    return {
      input: rewritten(exact, (x) => x.toNumber()),
      vertex: verticesByLabel(exact),
      fault: ROUNDED,
    };
  },
};
