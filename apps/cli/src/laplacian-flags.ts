import type { LaplacianOptions, MassType } from "@portalgon/laplacian";
import type { AnySurface } from "@portalgon/surface";
import { Option } from "commander";
import type { Context, Writers } from "./job.js";
import { toleranceOption } from "./options.js";
import { meshOf } from "./polylines.js";
import { refinedIfAsked, type RefinementFlags, refinementOptions } from "./refinement.js";
import { type VertexValues, vertexWriters } from "./vertex-values.js";

/** The flags of every command that stands on the Laplacian. */
export interface LaplacianFlags extends RefinementFlags {
  readonly massType: MassType;
  readonly tufted: boolean;
  readonly tolerance?: number;
}

export const laplacianFlags: readonly Option[] = [
  new Option("--mass-type <type>", "a third of each triangle, or Voronoi cells")
    .choices(["lumped", "voronoi"] satisfies MassType[])
    .default("lumped"),
  new Option("--no-tufted", "never flip boundary or non-manifold edges; weights may be negative"),
  ...refinementOptions,
  toleranceOption,
];

/** The first two arguments of `laplacian` and its solvers, refined if the flags ask. */
export function surfaceAndOptions(
  context: Context<LaplacianFlags>,
): [AnySurface, LaplacianOptions] {
  const { massType: mass, tufted, tolerance, onProgress, signal } = context.options;
  return [
    refinedIfAsked(context.inputs[0].surface, context.options),
    { mass, tufted, tolerance, onProgress, signal },
  ];
}

/** A table lists every vertex. A mesh file is the input's, so it leaves out inserted ones. */
export function functionWriters<Options, Result>(
  functionsOf: (result: Result) => VertexValues,
): Writers<Options, Result> {
  const onInput = vertexWriters<Options, Result>((result, { inputs: [input] }) => {
    const { values, ...rest } = functionsOf(result);
    const length = meshOf(input).positions.length / 3;
    const cut = Object.entries(values).map(([name, list]) => [
      name,
      Float64Array.from({ length }, (_, v) => list[v]),
    ]);
    return { ...rest, values: Object.fromEntries(cut) };
  });
  return { ...onInput, ".csv": vertexWriters<Options, Result>(functionsOf)[".csv"] };
}
