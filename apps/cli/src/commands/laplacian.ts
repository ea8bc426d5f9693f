import { basename } from "node:path";
import { streamMatrixMarket } from "@portalgon/io";
import { type Laplacian, laplacian } from "@portalgon/laplacian";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import type { Writers } from "../job.js";
import { type LaplacianFlags, laplacianFlags, surfaceAndOptions } from "../laplacian-flags.js";
import { streamJson } from "../json.js";
import { reportRows } from "../report.js";

function writersOf(matrix: "stiffness" | "mass"): Writers<LaplacianFlags, Laplacian> {
  return {
    ".json": (result) => streamJson(result[matrix]),
    ".mtx": (result, { inputs, options }) => {
      const what = matrix === "mass" ? `${options.massType} mass matrix` : "cotangent Laplacian";
      const comment = `Intrinsic Delaunay ${what} of ${basename(inputs[0].name)}`;
      return streamMatrixMarket(result[matrix], { comment });
    },
  };
}

function areaOf({ mass }: Laplacian): number {
  return mass.values.reduce((sum, value) => sum + value, 0);
}

export const laplacianCommand = defineCommand<LaplacianFlags, Laplacian>({
  name: "laplacian",
  description: "the intrinsic Delaunay cotangent Laplacian and its mass matrix",
  inputs: ["input"],
  options: [new Option("--mass <file>", "write the mass matrix (.json, .mtx)"), ...laplacianFlags],
  results: `--json gives size, entryCount, area, tufted, repairs, report, and emptyRows as {
vertex, collapsedInto }. -o writes the stiffness matrix, as Matrix Market (.mtx) or compressed
sparse rows (.json).`,
  examples: [
    "laplacian mesh.obj -o L.mtx --mass M.mtx",
    "laplacian mesh.obj --mass M.mtx --mass-type voronoi",
  ],
  details:
    "The matrices have a row for each input vertex, then for each that refinement inserts.\nNo edge weight is negative. For boundary conditions of your own, give --no-tufted.",
  writers: writersOf("stiffness"),
  moreOutputs: { mass: writersOf("mass") },
  solve(context) {
    const result = laplacian(...surfaceAndOptions(context));
    context.repaired(result.repairs);
    return result;
  },
  rows: (result, { options }) => [
    ["rows", result.stiffness.size],
    ["empty rows", result.emptyRows.length],
    ["entries", result.stiffness.values.length],
    ["area", areaOf(result)],
    ["cover", result.tufted ? "tufted" : options.tufted ? "none needed" : "none"],
    ...reportRows(result.paperReport ?? result.report),
  ],
  json: (result) => ({
    size: result.stiffness.size,
    entryCount: result.stiffness.values.length,
    area: areaOf(result),
    tufted: result.tufted,
    emptyRows: Array.from(result.emptyRows, (vertex) => ({
      vertex,
      collapsedInto: result.rowOf[vertex] < 0 ? null : result.rowOf[vertex],
    })),
    repairs: result.repairs,
    report: result.report,
    paperReport: result.paperReport,
  }),
});
