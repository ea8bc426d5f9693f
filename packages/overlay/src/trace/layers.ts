import {
  type Atlas,
  type Chart,
  chartOf,
  laidTriangle,
  reframe,
  type TangentVector,
} from "@portalgon/intrinsic/internal";
import { NONE, type Plane, type Triangulation } from "@portalgon/surface/internal/triangulation";
import { InPlaceLine, SLOT_SIZE } from "./in-place-line.js";
import type { Line } from "./line.js";
import { type LineState, PlaneLine } from "./plane-line.js";

/** Two triangulations of one surface: the edges of `upper` are traced over those of `lower`. */
export interface Layers {
  readonly upper: Triangulation;
  readonly lower: Triangulation;
  /** Which of the two is the lower triangulation. */
  readonly on: "input" | "result";
  /** By upper half-edge: the lower one that it is known to be, or NONE. Those need no tracing. */
  readonly common: Int32Array;
  /** How many vertices the input numbers. */
  readonly inputLabels: number;
  /** Each with its triangles in their own frames, corner 0 at the origin. */
  readonly upperChart: Chart;
  readonly lowerChart: Chart;
  /** The map from the one chart to the other. It is slow, so tracing uses it only to get started. */
  carry(tangent: TangentVector): TangentVector;
  /** Makes lines on the lower triangulation, which share `slots` places to be saved in. */
  lowerLines(slots: number): () => Line;
  upperLine(): Line;
}

function linesOn(plane: Plane, on: Triangulation, other: Triangulation, slots: number): () => Line {
  if (on.kind === "double" && other.kind === "double") {
    const saved = new Float64Array(SLOT_SIZE * slots);
    return () => new InPlaceLine(on.twin, on.side, other.side, saved);
  }
  const saved: LineState[] = [];
  return () => new PlaneLine(plane, on, other, saved);
}

function between(from: Chart, to: Chart, tangent: TangentVector): TangentVector {
  const { triangle } = tangent;
  return {
    triangle,
    ...reframe(laidTriangle(from, triangle), laidTriangle(to, triangle), tangent),
  };
}

function inverse(map: Int32Array, count: number): Int32Array {
  const back = new Int32Array(count).fill(NONE);
  for (let h = 0; h < map.length; h++) if (map[h] !== NONE) back[map[h]] = h;
  return back;
}

/** The input and the result of an atlas, with the one named by `on` as the lower layer. */
export function layersOf(atlas: Atlas, on: "input" | "result"): Layers {
  const { inputSurface, result } = atlas;
  const input = chartOf(inputSurface, -result.plane.logNoise);
  const { surface } = atlas.solution;
  const [upper, lower] = on === "input" ? [surface, inputSurface] : [inputSurface, surface];
  return {
    upper,
    lower,
    on,
    common: on === "input" ? atlas.unflipped() : inverse(atlas.unflipped(), upper.twin.length),
    inputLabels: atlas.source.vertexCount,
    upperChart: on === "input" ? result : input,
    lowerChart: on === "input" ? input : result,
    carry: (tangent) =>
      on === "input"
        ? between(atlas.input, input, atlas.vectorToInput(tangent))
        : atlas.vectorToResult(between(input, atlas.input, tangent)),
    lowerLines: (slots) => linesOn(result.plane, lower, upper, slots),
    upperLine: () => linesOn(result.plane, upper, lower, 0)(),
  };
}
