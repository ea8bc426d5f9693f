import type { Monitor } from "@portalgon/geometry";
import { log2, squaredLength } from "@portalgon/geometry/internal";
import type { Portalgon, Repair } from "@portalgon/surface";
import type { TriangulationChain } from "@portalgon/surface/internal/edits";
import { type Source, toPortalgon } from "@portalgon/surface/internal/source";
import {
  type BigTriangulation,
  findVertices,
  logHeight,
} from "@portalgon/surface/internal/triangulation";
import type { PrecisionOptions } from "@portalgon/tubes";
import {
  isFlatOnGrid,
  onGrid,
  type Precision,
  type FaceSide,
  sidesIn,
  ticker,
  toTriangulation,
  type Vertex,
} from "@portalgon/tubes/internal";
import { roundLimit, untangleRegions } from "./algorithm.js";
import { checkResult } from "./check.js";
import { type AfterStep, observe, type Observer } from "./observer.js";
import { Recorder } from "./recorder.js";
import { allRegions, type Regions, startRegions } from "./regions.js";
import { giveSitesToTori } from "./sites.js";
import { mergeStacks } from "./stacks.js";

export interface UntangleFlatOptions extends PrecisionOptions, Monitor {
  /** Called after every routine. It costs nothing when absent. */
  readonly observer?: Observer;
}

/** What a run of the paper's algorithm did. */
export interface UntangleReport {
  readonly inputTriangles: number;
  readonly triangles: number;
  /** Rounds of the main loop. It stops before its limit once no edge can be wound. */
  readonly rounds: number;
  /** The paper's N = ⌈log₂(2 + L/s)⌉. */
  readonly roundLimit: number;
  readonly inactiveBifaces: number;
  readonly caps: number;
  /** The working precision that passed every check, in bits below the input's smallest height. */
  readonly precision: number;
}

/** The same surface as the input, in triangles that no shortest path crosses often. */
export interface Untangled {
  readonly report: UntangleReport;
  /** What was mended in a mesh. */
  readonly repairs: readonly Repair[];
  /** The triangles, with as many digits as it takes to read back as the same surface. */
  toPortalgon(): Required<Portalgon>;
}

export interface UntangleResult {
  readonly surface: BigTriangulation;
  /** 1 at each corner of a kept vertex: capped, on the boundary, or the one that a torus keeps. */
  readonly sites: Uint8Array;
  readonly report: UntangleReport;
  /** The map from the input, if the run was recorded. */
  readonly chain?: TriangulationChain;
}

/** One attempt at one precision: the input on its grid, the main loop, and the checked result. */
export class Run {
  readonly regions: Regions;
  readonly after: AfterStep | undefined;
  /** A lower bound on log₂ of the input's smallest height, in grid units. */
  readonly logHeight: number;
  /** The vertices off the boundary, each with a corner of the input. */
  readonly interior = new Map<Vertex, number>();
  private readonly input: BigTriangulation;
  private readonly boundary = new Set<Vertex>();
  /** By half-edge of the input. */
  private readonly sides: FaceSide[];
  private recorder: Recorder | undefined;
  private round = 0;
  private limit: number | undefined;

  constructor(source: Source, precision: Precision, options: UntangleFlatOptions) {
    const input = (this.input = onGrid(source, precision, options));
    const tick = ticker(options, precision, () => [
      "untangle",
      Math.max(0, this.round - 1),
      this.limit,
    ]);
    this.regions = startRegions(input, precision, tick);
    const sides = (this.sides = sidesIn(this.regions.active));
    for (const h of findVertices(input.twin).corner) {
      if (sides[h].twin) this.interior.set(sides[h].tail, h);
      else this.boundary.add(sides[h].tail);
    }
    let lowest = Infinity;
    for (let t = 0; 3 * t < sides.length; t++) {
      lowest = Math.min(lowest, logHeight(input, t));
      tick();
    }
    this.logHeight = lowest - 2 ** -20;
    this.after = observe(this.regions, options.observer);
    this.after?.("start", 0, 0);
  }

  /** The interior vertices that are not flat at working precision. */
  singularities(): Vertex[] {
    const { input, interior, regions } = this;
    return [...interior.keys()].filter((vertex) => {
      regions.tick();
      return !isFlatOnGrid(input, interior.get(vertex)!, regions.precision);
    });
  }

  /** Starts to keep the map from the input. Every interior vertex must just have got its cap. */
  record(): void {
    const { input, regions, sides, interior } = this;
    const lasting = new Map<FaceSide, number>();
    sides.forEach((side, h) => (!side.twin || interior.has(side.tail)) && lasting.set(side, h));
    this.recorder = new Recorder(input, regions, lasting);
  }

  /** Runs the main loop, given log₂ of a lower bound on the systole, and says how many rounds. */
  untangle(logSystole: number): number {
    let longest = 0n;
    for (const { vector } of sidesIn(this.regions.active)) {
      const square = squaredLength(vector);
      if (square > longest) longest = square;
      this.regions.tick();
    }
    this.limit = roundLimit(log2(longest) / 2, logSystole);
    return untangleRegions(this.regions, this.limit, (routine, round, changes) => {
      this.round = round;
      this.recorder?.after(routine, changes);
      this.after?.(routine, round, changes);
    });
  }

  /** Checks the result and returns it as arrays. `capped` lists the vertices that had caps. */
  finish(capped: readonly Vertex[], mergesStacks = false): UntangleResult {
    const { input, regions } = this;
    const { inactive, exponent, precision } = regions;
    const inactiveBifaces = inactive.length;
    if (mergesStacks) mergeStacks(regions);
    const faces = allRegions(regions).flatMap((region) => [...region]);
    const surface = toTriangulation(faces, exponent, precision.guard, regions.tick);
    const kept = new Set([...this.boundary, ...capped]);
    const sides = sidesIn(faces);
    const sites = Uint8Array.from(sides, ({ tail }) => +kept.has(tail));
    checkResult(input, surface, sites, precision.noise, regions.tick);
    giveSitesToTori(input, sides, surface.label, sites);
    const report = {
      inputTriangles: input.twin.length / 3,
      triangles: faces.length,
      rounds: this.round,
      roundLimit: this.limit!,
      inactiveBifaces,
      caps: capped.length,
      precision: precision.bits,
    };
    return { surface, sites, report, chain: this.recorder?.finish() };
  }
}

export function untangledOf({ surface, report }: UntangleResult, { repairs }: Source): Untangled {
  return { report, repairs, toPortalgon: () => toPortalgon(surface) };
}
