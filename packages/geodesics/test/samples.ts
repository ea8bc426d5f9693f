import { bumpyTorus } from "@portalgon/gallery";
import { geodesics } from "@portalgon/geodesics";
import { geodesicsOf } from "@portalgon/geodesics/internal";
import { loadSource } from "@portalgon/surface/internal/source";
import { book, doubleSided, moebius, posed, unevenGrid } from "./meshes.js";

export const LINES = [0, 1, 2, 3, 4, 5];
export const THIN = [0, 1, 3, 3.00001, 4];
export const hills = (x, y) => Math.sin(2 * x) * Math.cos(3 * y);
const steps = (x, y) => (x + 2 * y) % 2;

/** Small meshes of every awkward kind, each from a generator of random numbers. */
export const MESHES = {
  "a flat grid": (random) => unevenGrid(LINES, LINES, random),
  "a grid with holes and pinches": (random) => unevenGrid(LINES, LINES, random, { holes: 0.3 }),
  "a turned, tiny one": (random) => posed(unevenGrid(LINES, LINES, random, { holes: 0.2 }), 1e-9),
  "hills with holes": (random) => unevenGrid(LINES, LINES, random, { height: hills, holes: 0.1 }),
  "a huge folded grid": (random) => posed(unevenGrid(LINES, LINES, random, { height: steps }), 1e9),
  slivers: (random) => unevenGrid(THIN, THIN, random, { holes: 0.15 }),
  "slivers on hills": (random) => unevenGrid(THIN, LINES, random, { height: hills }),
  "a bumpy torus": (random) => bumpyTorus({ faces: 80, seed: Math.ceil(99 * random()) }),
  "a book": (random) => book(3 + Math.floor(2 * random()), random),
  "a Möbius strip": (random) => moebius(7 + Math.floor(4 * random()), 3),
  "double-sided hills": (random) =>
    doubleSided(unevenGrid([0, 1, 2, 3], LINES, random, { height: hills })),
};

/** The search that a surface would get, and the one in BigInts. */
export function bothSearches(input) {
  return [geodesics(input), geodesicsOf(loadSource(input), { precise: true })];
}
