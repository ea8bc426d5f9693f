import type { ExactOperand, Monitor } from "@portalgon/geometry";
import {
  checkpoint,
  fromDouble,
  log2,
  rational,
  squaredLength,
  sub,
} from "@portalgon/geometry/internal";
import type {
  AnySurface,
  Exact,
  MeshInput,
  Portalgon,
  Repair,
  SurfaceInput,
  WithExactNumbers,
} from "@portalgon/surface";
import { replaceRing, type Ring, type Strip, unfoldRing } from "@portalgon/surface/internal/edits";
import { loadSource, repairsOfMesh } from "@portalgon/surface/internal/source";
import {
  type BigTriangulation,
  doubledArea,
  logSide,
} from "@portalgon/surface/internal/triangulation";
import { badArgument, exact, integerIn } from "../arguments.js";
import { cornersOver } from "../coordinates.js";
import { Random, type Seeded } from "../random.js";
import { offerBands } from "./bands.js";
import { type ExactGrid, onExactGrid } from "./exact-grid.js";
import { flipAtRandom } from "./flips.js";
import { onGrid, writeGrid } from "./grid.js";
import { isMonotone, slide } from "./slide.js";

export interface WindOptions extends Seeded, Monitor {
  /** The aspect ratio to reach, such as `1e30` or `"2^100"`. At most 1e3000. Default 1e12. */
  readonly aspectRatio?: Exact;
  /**
   * How many times to twist cylinders across the ones twisted before. Default 6. With 0, plain
   * flips take time in proportion to the square root of the aspect ratio.
   */
  readonly layers?: number;
}

const MOST_DECADES = 3000;
export const DEFAULT_LAYERS = 6;
const MOST_LAYERS = 1000;
/** A result within a factor 2^NEAR of the aspect ratio asked for is near enough. */
const NEAR = 2;
/** The search for cylinders ends after this many rounds, or this many triangles over all rounds. */
const MOST_ROUNDS = 150;
const MOST_WORK = 30_000;
/** Winding can jam, so the search starts afresh this often. */
const RESTART = 25;
/**
 * The order in which a triangle's sides are tried as a rim: middle, longest, shortest. The shortest
 * comes last, since it would only continue the previous twist.
 */
const RANKS = [1, 2, 0];

export function logOfAspectRatio(name: string, value: ExactOperand): number {
  const ratio = exact(name, value);
  if (ratio.compare(rational(1n)) < 0 || ratio.compare(rational(10n ** BigInt(MOST_DECADES))) > 0) {
    throw badArgument(name, `an aspect ratio from 1 to 1e${MOST_DECADES}`, value);
  }
  return ratio.log2();
}

/** log₂ of the longest side, the least doubled area and the aspect ratio, in grid units. */
function measure(s: BigTriangulation): { longest: number; leastArea: number; aspect: number } {
  let [longest, leastArea, lowest] = [-Infinity, Infinity, Infinity];
  for (let h = 0; h < s.twin.length; h += 3) {
    const base = Math.max(logSide(s, h), logSide(s, h + 1), logSide(s, h + 2));
    const area = log2(doubledArea(s, h / 3));
    longest = Math.max(longest, base);
    leastArea = Math.min(leastArea, area);
    lowest = Math.min(lowest, area - base);
  }
  return { longest, leastArea, aspect: longest - lowest };
}

function powerOfTwo(logarithm: number): bigint {
  const whole = Math.floor(logarithm);
  return fromDouble(2 ** (logarithm - whole), -whole);
}

class Winder {
  constructor(
    private readonly target: number,
    private readonly random: Random,
    private readonly monitor: Monitor,
  ) {}

  /** Twists in layers, as Euclid's algorithm run backwards does on a torus. */
  inLayers(s: BigTriangulation, layers: number): void {
    for (let layer = 0; layer < layers; layer++) {
      checkpoint(this.monitor, "winding", layer, layers);
      const { longest, leastArea } = measure(s);
      const reach = (this.target + leastArea) / 2;
      const share = (reach - longest) / (layers - layer + 2);
      // One slide for all keeps parallel transversals parallel, and so makes the next layer's
      // cylinders.
      const steps = powerOfTwo(share * (0.5 + this.random.fraction()));
      if (steps > 0n)
        this.twistBands(s, reach - 1, (ring, most) =>
          steps <= most ? slide(ring, steps, s.guard) : undefined,
        );
    }
    this.twistFully(s);
  }

  /** Twists each band on its own, as far as it or the aspect ratio allows. */
  twistFully(s: BigTriangulation): void {
    this.twistBands(s, (this.target + measure(s).leastArea) / 2, (ring, most) => {
      let best = slide(ring, most - (most * BigInt(this.random.below(64))) / 512n, s.guard);
      if (best || !(best = slide(ring, 1n, s.guard))) return best;
      for (let [low, high] = [0, log2(most)]; high - low > 0.5;) {
        const middle = (low + high) / 2;
        const strip = slide(ring, powerOfTwo(middle), s.guard);
        if (strip) [best, low] = [strip, middle];
        else high = middle;
      }
      return best;
    });
  }

  /**
   * `choose` is told how many steps along its rim would bring a ring's transversals to the length
   * 2^reach.
   */
  private twistBands(
    s: BigTriangulation,
    reach: number,
    choose: (ring: Ring, most: bigint) => Strip | undefined,
  ): void {
    offerBands(s, RANKS, (crossings) => {
      const ring = unfoldRing(s, crossings);
      if (!ring || !isMonotone(ring)) return false;
      const { left } = ring.strip;
      const step = log2(squaredLength(sub(left.at(-1)!, left[0]))) / 2 - Math.log2(left.length - 1);
      const most = powerOfTwo(reach - step) - powerOfTwo(logSide(s, crossings[0]) - step);
      const strip = most > 0n && choose(ring, most);
      if (strip) replaceRing(s, ring, strip);
      return Boolean(strip);
    });
  }
}

function copy(s: BigTriangulation): BigTriangulation {
  return { ...s, twin: s.twin.slice(), label: s.label.slice(), side: s.side.slice() };
}

/**
 * Ever more wound triangulations. Flips that lengthen edges tend to fall into cylinders and cones.
 */
function* attempts(
  start: BigTriangulation,
  target: number,
  options: Seeded & Monitor & Pick<WindOptions, "layers">,
): Iterable<BigTriangulation> {
  const random = new Random(options.seed);
  const layers = integerIn("layers", options.layers ?? DEFAULT_LAYERS, 0, MOST_LAYERS);
  const winder = new Winder(target, random, options);
  yield start;
  let s = copy(start);
  winder.inLayers(s, layers);
  yield s;
  const rounds = Math.min(MOST_ROUNDS, 4 + Math.floor((3 * MOST_WORK) / start.twin.length));
  for (let round = 0; round < rounds; round++) {
    checkpoint(options, "looking for cylinders", round, rounds);
    s = copy(round % RESTART === 0 ? start : s);
    if (round > 0) flipAtRandom(s, random, s.twin.length, 0.25);
    winder.twistFully(s);
    yield s;
  }
}

/**
 * The same surface, badly triangulated by Dehn twists of its cylinders, with as many digits as that
 * needs. It reaches the aspect ratio within a factor of 4 if it finds a cylinder, and otherwise
 * comes as near as the cones that it finds allow. `labels` gives the input's vertex at each corner.
 * A translation or half-translation surface with expressions stays exact.
 *
 * @example
 * import { isometric, platonic, wind } from "portalgon";
 *
 * const cube = platonic("cube");
 * console.log(isometric(cube, wind(cube, { aspectRatio: "1e30" })).isometric); // true
 */
export function wind(
  mesh: MeshInput,
  options?: WindOptions,
): Required<Portalgon> & { readonly repairs: readonly Repair[] };
export function wind(
  input: AnySurface,
  options?: WithExactNumbers<WindOptions>,
): Required<Portalgon>;
export function wind(input: AnySurface, options?: WindOptions): Required<Portalgon>;
export function wind(input: SurfaceInput, options?: WindOptions): Required<Portalgon>;
export function wind(
  input: AnySurface,
  options: WithExactNumbers<WindOptions> = {},
): Required<Portalgon> {
  const target = logOfAspectRatio("aspectRatio", options.aspectRatio ?? 1e12);
  const source = loadSource(input, options);
  const rounded = (): ExactGrid => {
    const { surface, denominator } = onGrid(input, source, target);
    return { surface, write: cornersOver(denominator) };
  };
  const exactGrid = onExactGrid(source, target, options);
  const { surface: start, write } = exactGrid ?? rounded();
  let [surface, miss] = [start, Infinity];
  for (const attempt of attempts(start, target, options)) {
    const short = target - measure(attempt).aspect;
    if (Math.abs(short) < miss) [surface, miss] = [attempt, Math.abs(short)];
    if (miss <= NEAR || (attempt === start && short < 0)) break;
  }
  const field = exactGrid && source.named?.definition;
  return {
    ...(field && { field: { ...field } }),
    ...writeGrid(surface, write),
    ...repairsOfMesh(source),
  };
}
