import type { Monitor } from "@portalgon/geometry";
import { add, checkpoint, type Point } from "@portalgon/geometry/internal";
import type { AnySurface, Portalgon, SurfaceInput, MeshInput, Repair } from "@portalgon/surface";
import { flip, resized, splitTriangle, spokesTo } from "@portalgon/surface/internal/edits";
import { loadSource, repairsOfMesh } from "@portalgon/surface/internal/source";
import {
  type BigTriangulation,
  next,
  NONE,
  bigPlane,
  prev,
} from "@portalgon/surface/internal/triangulation";
import { integerIn } from "../arguments.js";
import { cornersOver } from "../coordinates.js";
import { Random, type Seeded } from "../random.js";
import { flipAtRandom } from "./flips.js";
import { type Listing, onGrid, writeGrid } from "./grid.js";

export interface ScrambleOptions extends Seeded, Monitor {
  /** How many flat vertices to add, inside triangles and on edges. Default 0. */
  readonly flatVertices?: number;
}

const MOST_FLAT_VERTICES = 20_000;
const SWEEPS = 3;
/** Room for the aspect ratio that flips and new vertices can add. */
const LOG_ASPECT = 16;
/** Rotations whose cosine and sine are thousandths, so that turning rounds nothing. */
const SCALE = 1000n;
const ROTATIONS = [
  [1000n, 0n],
  [600n, 800n],
  [800n, 600n],
  [280n, 960n],
  [960n, 280n],
  [352n, 936n],
  [936n, 352n],
];

function addFlatVertex(s: BigTriangulation, random: Random): void {
  const h = random.below(s.twin.length);
  const along = BigInt(4 + random.below(5));
  const isOnEdge = s.twin[h] !== NONE && random.below(3) === 0;
  const up = isOnEdge ? 0n : BigInt(2 + random.below(Number(along) - 3));
  const [u, v] = [s.side[h], s.side[next(h)]];
  const offset = { x: (along * u.x + up * v.x) / 10n, y: (along * u.y + up * v.y) / 10n };
  const end = s.twin.length;
  s.twin = resized(s.twin, end + 6);
  s.label = resized(s.label, end + 6);
  const plane = bigPlane(s.guard);
  splitTriangle(plane, s, [prev(h), end, end + 3], spokesTo(plane, s, prev(h), h, offset), NONE);
  if (isOnEdge) flip(s, h);
}

/** A random listing and rigid motion, which also multiplies coordinates by SCALE. */
function randomListing(side: Point, random: Random): Listing {
  const [cos, sin] = ROTATIONS[random.below(ROTATIONS.length)].map((n) =>
    random.below(2) ? n : -n,
  );
  const [x, y] = [side.x, side.y].map((n) => n * BigInt(random.below(7) - 3) * SCALE);
  return {
    first: random.below(3),
    clockwise: random.below(3) === 0,
    place: (p) => add({ x: cos * p.x - sin * p.y, y: sin * p.x + cos * p.y }, { x, y }),
  };
}

/**
 * The same surface in disguise: edges flipped, flat vertices added, triangles renumbered, each moved
 * rigidly and some listed clockwise. `labels` gives the input's vertex at each corner.
 */
export function scramble(
  mesh: MeshInput,
  options?: ScrambleOptions,
): Required<Portalgon> & { readonly repairs: readonly Repair[] };
export function scramble(input: AnySurface, options?: ScrambleOptions): Required<Portalgon>;
export function scramble(input: SurfaceInput, options?: ScrambleOptions): Required<Portalgon>;
export function scramble(input: AnySurface, options: ScrambleOptions = {}): Required<Portalgon> {
  const flatVertices = integerIn("flatVertices", options.flatVertices ?? 0, 0, MOST_FLAT_VERTICES);
  const random = new Random(options.seed);
  const source = loadSource(input, options);
  const { surface, denominator } = onGrid(input, source, LOG_ASPECT);
  for (let i = 0; i < flatVertices; i++) addFlatVertex(surface, random);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    checkpoint(options, "scrambling", sweep, SWEEPS);
    flipAtRandom(surface, random, surface.twin.length / 2, 1);
  }
  const scrambled = writeGrid(
    surface,
    cornersOver(denominator * SCALE),
    random.permutation(surface.twin.length / 3),
    (t) => randomListing(surface.side[3 * t], random),
  );
  return { ...scrambled, ...repairsOfMesh(source) };
}
