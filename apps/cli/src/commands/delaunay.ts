import type { DelaunayOptions, Tessellation } from "@portalgon/delaunay";
import { writableDelaunay, type WritableTessellation } from "@portalgon/delaunay/internal";
import { toSvg } from "@portalgon/draw";
import { drawCells } from "@portalgon/draw/internal";
import { correspondence } from "@portalgon/geodesics";
import { portalgonChunks } from "@portalgon/io/internal";
import { PortalgonError } from "@portalgon/geometry";
import { defineCommand } from "../command.js";
import { rounded, type Row } from "../format.js";
import { delaunayOptions } from "../options.js";
import { meshOf, objOfCurves } from "../polylines.js";
import { reportRows } from "../report.js";

/** A tessellation of more cells is too long to list in a summary. */
const MOST_CELLS_LISTED = 12;
const MOST_SIDES_LISTED = 12;

function cellRows(result: Tessellation): Row[] {
  if (result.cellCount > MOST_CELLS_LISTED) return [];
  try {
    return result.cells.map(({ lengths }, i) => {
      const listed = lengths.slice(0, MOST_SIDES_LISTED).map(rounded);
      if (lengths.length > listed.length) listed.push("...");
      return [`cell ${i}`, `${lengths.length} sides: ${listed.join(", ")}`];
    });
  } catch (error) {
    // Lengths beyond the range of doubles can still be written with -o.
    if (error instanceof PortalgonError && error.code === "limit") return [];
    throw error;
  }
}

export const delaunayCommand = defineCommand<DelaunayOptions, WritableTessellation>({
  name: "delaunay",
  description: "the intrinsic Delaunay tessellation",
  inputs: ["input"],
  options: delaunayOptions,
  examples: [
    "delaunay examples/wound-torus.json",
    "delaunay mesh.obj --keep-flat --triangulate -o triangles.json",
    "delaunay examples/house.obj -o edges.obj",
  ],
  writers: {
    ".json": (result) => portalgonChunks(result.rows()),
    ".obj": (_, { inputs: [input], options }) =>
      objOfCurves(correspondence(meshOf(input), options).delaunayEdges(), "Delaunay edges", input),
    ".svg": (result, { options }) => toSvg(drawCells(result.toPortalgon(), options)),
  },
  solve({ inputs: [{ surface }], options, repaired }) {
    const result = writableDelaunay(surface, options);
    repaired(result.repairs);
    return result;
  },
  rows: (result) => [
    ["cells", result.cellCount],
    ["edges", result.edgeCount],
    ["vertices", result.vertexCount],
    ...cellRows(result),
    ...reportRows(result.report),
  ],
  json: ({ cellCount, edgeCount, vertexCount, repairs, report }) => ({
    cellCount,
    edgeCount,
    vertexCount,
    repairs,
    report,
  }),
});
