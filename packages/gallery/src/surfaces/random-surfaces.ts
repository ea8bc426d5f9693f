import { add, cross, neg, ORIGIN, type Point } from "@portalgon/geometry/internal";
import type { Polygon, Portalgon } from "@portalgon/surface";
import { MAX_SQUARES, origami } from "@portalgon/surface/internal/portalgon";
import { flipConnectivity, glue, triangleOf } from "@portalgon/surface/internal/triangulation";
import { integerIn } from "../arguments.js";
import { cornersOver, gluing, oppositeSides } from "../coordinates.js";
import { Random, type Seeded } from "../random.js";

const MOST_GENUS = 10_000;
const MOST_VERTICES = 100_000;
/** Random numbers are multiples of one over this. */
const STEPS = 1_000_000;

export interface RandomSurfaceOptions extends Seeded {
  /** Default 2. */
  readonly genus?: number;
  /** How many cone points besides the spikes. At least 3 on a sphere. Default 4. */
  readonly vertices?: number;
  /** How many tips of long cones, with angles down to about 10⁻³. Default 1. */
  readonly spikes?: number;
}

/** Grows a triangulation that has no geometry yet. Triangles not yet used come last. */
class Growth {
  readonly twin: Int32Array;
  used = 0;

  constructor(triangles: number, genus: number) {
    const twin = (this.twin = new Int32Array(3 * triangles));
    // A fan in a polygon, with sides glued opposite or, for the sphere, folded about a diagonal.
    const sides = Math.max(4, 4 * genus);
    this.used = 3 * (sides - 2);
    for (let h = 3; h < this.used; h += 3) glue(twin, h, h - 1);
    const side = (i: number): number => (i === 0 ? 0 : i === sides - 1 ? this.used - 1 : 3 * i - 2);
    for (let i = 0; i < sides / 2; i++) glue(twin, side(i), side(genus ? i + sides / 2 : 3 - i));
  }

  /** Opens the edge h and sets in it a loop round a new vertex. Returns an edge at that vertex. */
  addTip(h: number): number {
    const { twin, used } = this;
    glue(twin, twin[h], used + 1);
    glue(twin, h, used);
    glue(twin, used + 2, used + 3);
    glue(twin, used + 4, used + 5);
    this.used += 6;
    return used + 4;
  }

  mix(random: Random): void {
    const { twin, used } = this;
    const label = new Int32Array(used);
    for (let i = 0; i < 2 * used; i++) {
      const h = random.below(used);
      if (triangleOf(h) !== triangleOf(twin[h])) flipConnectivity({ twin, label }, h);
    }
  }
}

/**
 * A closed surface of triangles with random lengths and a random gluing. It is generic: no vertex is
 * flat, no four corners are cocircular, and cone angles range from tiny to many turns.
 */
export function randomSurface(options: RandomSurfaceOptions = {}): Portalgon {
  const { genus = 2, vertices = 4, spikes = 1 } = options;
  const fewest = integerIn("genus", genus, 0, MOST_GENUS) === 0 ? 3 : 1;
  integerIn("vertices", vertices, fewest, MOST_VERTICES);
  integerIn("spikes", spikes, 0, MOST_VERTICES);
  const random = new Random(options.seed);
  const count = 2 * (vertices + spikes) + 4 * genus - 4;
  const growth = new Growth(count, genus);
  for (let v = fewest; v < vertices; v++) growth.addTip(random.below(growth.used));
  growth.mix(random);
  // A spike's own edge is too long to open for another.
  const body = growth.used;
  const tips = new Set(Array.from({ length: spikes }, () => growth.addTip(random.below(body))));

  const { twin } = growth;
  const edges = Array.from(twin.keys()).filter((h) => h < twin[h]);
  const lengths = new Float64Array(twin.length);
  for (const h of edges) {
    // Any three lengths from 1 up to 2 make a triangle.
    const stretch = tips.has(h) ? 10 ** (1 + random.below(3)) : 1;
    lengths[h] = lengths[twin[h]] = ((STEPS + random.below(STEPS)) * stretch) / STEPS;
  }
  return {
    polygons: Array.from({ length: count }, (_, t): Polygon => ({
      lengths: [lengths[3 * t], lengths[3 * t + 1], lengths[3 * t + 2]],
    })),
    gluings: edges.map((h) => gluing(triangleOf(h), h % 3, triangleOf(twin[h]), twin[h] % 3)),
  };
}

/** A random convex polygon with opposite sides glued: one vertex, and many cylinders to wind. */
export function randomTranslationSurface(
  options: Seeded & { readonly genus?: number } = {},
): Portalgon {
  const half = 2 * integerIn("genus", options.genus ?? 2, 1, MOST_GENUS);
  const random = new Random(options.seed);
  const sides = Array.from({ length: half }, () => ({
    x: BigInt(random.below(2 * STEPS) - STEPS),
    y: BigInt(STEPS / 10 + random.below(STEPS)),
  })).sort((a, b) => Number(cross(b, a)));
  let corner = ORIGIN;
  const corners: Point[] = [];
  for (const side of sides.concat(sides.map(neg))) {
    corners.push(corner);
    corner = add(corner, side);
  }
  return { polygons: [cornersOver(BigInt(STEPS))(corners)], gluings: oppositeSides(half) };
}

function isConnected(right: readonly number[], up: readonly number[]): boolean {
  const reached = new Set([0]);
  for (const square of reached) reached.add(right[square]).add(up[square]);
  return reached.size === right.length;
}

/** A connected origami from two uniformly random permutations. By default 20 squares. */
export function randomOrigami(options: Seeded & { readonly squares?: number } = {}): Portalgon {
  const squares = integerIn("squares", options.squares ?? 20, 1, MAX_SQUARES);
  const random = new Random(options.seed);
  for (;;) {
    const [right, up] = [random.permutation(squares), random.permutation(squares)];
    if (isConnected(right, up)) return origami(right, up);
  }
}
