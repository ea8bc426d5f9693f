import type { Observer, UntangleReport } from "@portalgon/caps";
import { untangleSource } from "@portalgon/caps/internal";
import { usualBits } from "@portalgon/tubes/internal";
import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint, shift } from "@portalgon/geometry/internal";
import { newLog } from "@portalgon/surface/internal/edits";
import { logAspectRatio, type Source, whyOpen } from "@portalgon/surface/internal/source";
import {
  type BigTriangulation,
  copyTriangulation,
  NONE,
} from "@portalgon/surface/internal/triangulation";
import type { UntangleResult } from "@portalgon/untangle/internal";
import { checkDual } from "./waves/check.js";
import { traceDiagram } from "./waves/diagram.js";
import { anchorsOf, dualOf } from "./waves/dual.js";
import { checkRoomForWaves } from "./waves/limit.js";
import { WavesLost } from "./waves/lost.js";
import { propagateWaves, type WaveSource } from "./waves/waves.js";

/** How many times a failed check doubles the precision before the input is refused. */
const DOUBLINGS = 3;

export interface PaperObservers {
  /** Told of each step of untangling. A second "start" means that the precision was raised. */
  readonly observer?: Observer;
  /** Told once, of the triangulation that the waves ran on and the sources of each triangle. */
  readonly onWaves?: (
    surface: BigTriangulation,
    sources: readonly (readonly WaveSource[])[],
  ) => void;
}

export interface PaperOptions extends PaperObservers, Monitor {
  readonly keepFlat: boolean;
  readonly tolerance: number;
  /** Give the result a log that holds the map from the input. Every vertex is then kept. */
  readonly logged?: boolean;
  /** The bits of the first attempt. */
  readonly precision?: number;
}

/** What the paper's algorithm did: first the untangling, whose `triangles` the waves ran on. */
export interface PaperReport extends UntangleReport {
  readonly engine: "paper";
  /** How many times a wave entered a triangle. */
  readonly events: number;
}

export interface PaperResult {
  /** Delaunay, on the singularities or with `keepFlat` on every vertex. */
  readonly surface: BigTriangulation;
  readonly report: PaperReport;
}

/**
 * Proposition 1.5: the Voronoi diagram by waves (Proposition J.1), then its dual (Proposition J.2).
 * On n triangles of happiness h, that takes O(n²h log nh) steps.
 */
function byWaves(untangled: UntangleResult, logRatio: number, options: PaperOptions): PaperResult {
  const { surface, sites, report, chain } = untangled;
  // In grid units the input's smallest height is 2^precision, and no two sites are nearer.
  const tie = shift(1n, 2 * report.precision + logRatio - surface.guard);
  const settings = { ...options, tie, near: shift(1n, report.precision - 8) };
  const waves = propagateWaves(surface, sites, settings);
  const diagram = traceDiagram(surface.twin, waves, settings);
  const dual = dualOf(surface, diagram, surface.guard - logRatio - 16);
  let checked = 0;
  checkDual(surface, sites, dual, () => {
    if (++checked % 256 === 0) checkpoint(options, "Voronoi diagram", diagram.vertices.length);
  });
  if (chain) {
    const triangulations = [
      ...chain.triangulations,
      copyTriangulation(dual.surface) as BigTriangulation,
    ];
    const anchors = [...chain.anchors, anchorsOf(diagram)];
    dual.surface.log = { ...newLog(), chain: { triangulations, anchors } };
  }
  options.onWaves?.(surface, waves.sources);
  return { surface: dual.surface, report: { engine: "paper", ...report, events: waves.events } };
}

/**
 * Theorem 1.1: the Delaunay triangulation of a closed surface in O(n³ log²n log⁴r) steps, by
 * Propositions 1.4 and 1.5. No flip decides an edge of it. The paper's reals are exact; here the
 * result is checked, and a failed check doubles the precision.
 */
export function paperEngine(source: Source, options: PaperOptions): PaperResult {
  if (source.twin.includes(NONE)) {
    throw new PortalgonError(
      "boundary",
      `the paper engine needs a closed surface, and this one has a boundary${whyOpen(source)}; the "flip" and "auto" engines take it`,
    );
  }
  const logRatio = Math.ceil(logAspectRatio(source));
  checkRoomForWaves(source.twin.length / 3, logRatio, usualBits(source));
  for (let { precision } = options, doublings = 0; ; doublings++) {
    const untangled = untangleSource(source, { ...options, precision, mergesStacks: true });
    try {
      return byWaves(untangled, logRatio, options);
    } catch (error) {
      if (doublings === DOUBLINGS || !(error instanceof WavesLost)) throw error;
      precision = 2 * untangled.report.precision;
    }
  }
}
