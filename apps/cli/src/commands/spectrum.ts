import { PortalgonError } from "@portalgon/geometry";
import { type Spectrum, spectrum } from "@portalgon/laplacian";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import type { Row } from "../format.js";
import {
  functionWriters,
  type LaplacianFlags,
  laplacianFlags,
  surfaceAndOptions,
} from "../laplacian-flags.js";
import { streamJson } from "../json.js";
import { integerIn } from "../options.js";
import type { VertexValues } from "../vertex-values.js";

interface Flags extends LaplacianFlags {
  readonly count?: number;
  readonly color?: number;
  readonly fixBoundary?: boolean;
}

interface Result extends Spectrum {
  /** The eigenfunction that gives the colours. */
  readonly shown: number;
}

function functionsOf({ eigenfunctions, shown }: Result): VertexValues {
  const values = Object.fromEntries(eigenfunctions.map((f, k) => [`eigenfunction_${k}`, f]));
  return {
    values,
    colored: `eigenfunction_${shown}`,
    map: "diverging",
    comment: `Eigenfunctions of the Laplacian, coloured by number ${shown}`,
  };
}

export const spectrumCommand = defineCommand<Flags, Result>({
  name: "spectrum",
  description: "the lowest eigenvalues of the Laplacian, and their functions",
  inputs: ["input"],
  options: [
    new Option(
      "--count <k>",
      "how many, zeros included (default: 10, or all if there are fewer)",
    ).argParser(integerIn(1, 1000)),
    new Option(
      "--color <k>",
      "the eigenfunction that colours a mesh, from 0 (default: the first that is not constant)",
    ).argParser(integerIn(0, 999)),
    new Option("--fix-boundary", "hold the boundary at zero, as on a drum"),
    ...laplacianFlags,
  ],
  details: "A boundary is free unless fixed. A component with nothing fixed has the eigenvalue 0.",
  results: `--json gives eigenvalues, vertexCount, repairs and coarse, which is true if the
triangles are too large for the last eigenvalue. -o writes eigenvalues, areas and
eigenfunctions (.json), a column for each function (.csv), or the functions on the input mesh
(.ply, .glb).`,
  examples: [
    "spectrum examples/house.obj --count 4",
    "spectrum mesh.obj --count 20 --color 7 -o modes.glb",
  ],
  writers: {
    ".json": ({ eigenvalues, areas, eigenfunctions }) =>
      streamJson({ eigenvalues, areas, eigenfunctions }),
    ...functionWriters(functionsOf),
  },
  solve(context) {
    const { count, color, fixBoundary } = context.options;
    const [surface, options] = surfaceAndOptions(context);
    const result = spectrum(surface, { ...options, count, fixBoundary });
    context.repaired(result.repairs);
    const { eigenvalues } = result;
    const shown =
      color ??
      Math.max(
        0,
        eigenvalues.findIndex((value) => value > 0),
      );
    if (shown < eigenvalues.length) return { ...result, shown };
    const cause = `expected a number below the count, ${eigenvalues.length}, found ${shown}`;
    throw new PortalgonError("argument", cause, "color");
  },
  rows: ({ eigenvalues, areas, coarse }) => [
    ["vertices", areas.length],
    ...Array.from(eigenvalues, (value, k): Row => [`eigenvalue ${k}`, value]),
    ...(coarse ? [["accuracy", "coarse: refine with --max-area"] as const] : []),
  ],
  json: ({ eigenvalues, areas, coarse, repairs }) => ({
    eigenvalues,
    vertexCount: areas.length,
    coarse,
    repairs,
  }),
});
