import { PortalgonError } from "@portalgon/geometry";
import type { AnySurface, SurfaceInput, MeshInput, Repair } from "@portalgon/surface";
import { loadSource, type Source, repairsOfMesh } from "@portalgon/surface/internal/source";
import { checkSize, copyRegions, withPrecision } from "@portalgon/tubes/internal";
import type { RoutineName } from "./algorithm.js";
import { startFlat } from "./flat.js";
import type { Step } from "./observer.js";
import type { Regions } from "./regions.js";
import * as routines from "./routines.js";
import type { UntangleFlatOptions } from "./run.js";
import { countRegions, takeSnapshot } from "./snapshot.js";

// The routines one at a time. Each works on a copy, so that a stage can be used again.

/** A flat surface between two routines, held at full precision. It never changes. */
export type Stage = Omit<Step, "routine" | "round">;

export type StageOptions = Omit<UntangleFlatOptions, "observer">;

interface Past {
  readonly source: Source;
  readonly options: StageOptions;
  /** The routines applied so far, to be replayed if the precision must be raised. */
  readonly history: readonly RoutineName[];
  readonly regions: Regions;
}

const pasts = new WeakMap<Stage, Past>();

function stageOf(past: Past, changes: number): Stage {
  const { regions } = past;
  const stage: Stage = {
    changes,
    precision: regions.precision.bits,
    ...countRegions(regions),
    ...repairsOfMesh(past.source),
    snapshot: () => takeSnapshot(regions),
  };
  pasts.set(stage, past);
  return stage;
}

function applyInPlace(name: RoutineName, regions: Regions): number {
  const faces = [...regions.active];
  if (name !== "insertEdges" && faces.some(({ size }) => size > 3)) {
    throw new PortalgonError("argument", "it needs triangles; apply insertEdges first", name);
  }
  if (name === "insertVertices") checkSize(faces.length, regions.precision.bits);
  return routines[name](regions);
}

function apply(name: RoutineName, stage: Stage): Stage {
  const past = pasts.get(stage);
  if (!past) throw new PortalgonError("argument", "expected a stage, as from firstStage", name);
  const { source, options, history } = past;
  return withPrecision(source, { precision: stage.precision }, (precision) => {
    let regions: Regions;
    if (precision.bits === stage.precision) {
      const [active, ...inactive] = copyRegions([past.regions.active, ...past.regions.inactive]);
      regions = { ...past.regions, active, inactive };
    } else {
      ({ regions } = startFlat(source, precision, options));
      for (const earlier of history) applyInPlace(earlier, regions);
    }
    const changes = applyInPlace(name, regions);
    return stageOf({ source, options, history: [...history, name], regions }, changes);
  });
}

/**
 * A surface with no singularity inside, cut into triangles that are all active.
 *
 * @example
 * import { firstStage, insertEdges, insertVertices, paperTorus } from "portalgon";
 *
 * const stage = firstStage(paperTorus("1000000.25"));
 * console.log(stage.activePolygons, insertEdges(insertVertices(stage)).activePolygons); // 2 8
 */
export function firstStage(
  mesh: MeshInput,
  options?: StageOptions,
): Stage & { readonly repairs: readonly Repair[] };
export function firstStage(input: AnySurface, options?: StageOptions): Stage;
export function firstStage(input: SurfaceInput, options?: StageOptions): Stage;
export function firstStage(input: AnySurface, options: StageOptions = {}): Stage {
  const source = loadSource(input, options);
  const { regions } = withPrecision(source, options, (bits) => startFlat(source, bits, options));
  return stageOf({ source, options: { ...options }, history: [], regions }, 0);
}

/**
 * Inserts the midpoint of every edge inside the active region. Follow it with `insertEdges`. This
 * is InsertVertices of the paper's Section 4.1.
 */
export function insertVertices(stage: Stage): Stage {
  return apply("insertVertices", stage);
}

/**
 * Cuts each active polygon along its shortest diagonal, until all are triangles. This is
 * InsertEdges of the paper's Section 4.1.
 */
export function insertEdges(stage: Stage): Stage {
  return apply("insertEdges", stage);
}

/**
 * Deletes a maximal independent set of the vertices inside the active region that have no loop and
 * at most six edges. Follow it with `insertEdges`. This is DeleteVertices of the paper's Section
 * 4.2.
 */
export function deleteVertices(stage: Stage): Stage {
  return apply("deleteVertices", stage);
}

/**
 * Replaces each longest chain of active tubes by a good biface, and makes the thin ones inactive.
 * This is SimplifyTubes of the paper's Section 4.3.
 */
export function simplifyTubes(stage: Stage): Stage {
  return apply("simplifyTubes", stage);
}

/**
 * Replaces each component of the active region that is a tube by an inactive good biface. This is
 * Gardening of the paper's Section 4.4.
 */
export function gardening(stage: Stage): Stage {
  return apply("gardening", stage);
}
