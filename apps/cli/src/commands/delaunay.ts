import { delaunay, type Tessellation, type TessellationOptions } from "@portalgon/delaunay";
import { drawFlatCells, drawResult, streamSvg } from "@portalgon/draw";
import { flatDelaunay, type FlatTessellation } from "@portalgon/flat";
import { streamPortalgon } from "@portalgon/io";
import { PortalgonError } from "@portalgon/geometry";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import { checkExactEngine } from "../directions.js";
import { objOfEdges, type Solved, solvedOnce } from "../edges.js";
import { rounded, type Row } from "../format.js";
import { delaunayOptions } from "../options.js";
import { reportRows } from "../report.js";

/** A tessellation of more cells is too long to list in a summary. */
const MOST_CELLS_LISTED = 12;
const MOST_SIDES_LISTED = 12;

function cellRows(result: Tessellation | FlatTessellation): Row[] {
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

type Flags = TessellationOptions & { readonly keepDirections?: boolean };

export const delaunayCommand = defineCommand<Flags, Solved<Tessellation | FlatTessellation>>({
  name: "delaunay",
  description: "the intrinsic Delaunay tessellation",
  inputs: ["input"],
  options: [
    ...delaunayOptions,
    new Option("--prove", "prove the triangulation, as certify and verify do"),
    new Option(
      "--keep-directions",
      "for a translation surface: exact cells, in its own directions",
    ),
  ],
  results: `--json gives cellCount, edgeCount, vertexCount, repairs and report: the engine, its
precision and its work. -o writes a portalgon file (.json), the edges as polylines on an input
mesh (.obj), or a picture (.svg). With --keep-directions, --prove sets the tolerance to 0.`,
  examples: [
    "delaunay examples/wound-torus.json",
    "delaunay mesh.obj --keep-flat --triangulate -o triangles.json",
    "delaunay examples/house.obj -o edges.obj",
    "delaunay examples/exact-octagon.json --keep-directions -o cells.json",
  ],
  writers: {
    ".json": ({ result }) => streamPortalgon(result),
    ".obj": objOfEdges("cells", "Delaunay edges"),
    ".svg": ({ surface, result }, { options }) =>
      streamSvg(
        options.keepDirections ? drawFlatCells(surface, options) : drawResult(result, options),
      ),
  },
  solve(context) {
    const {
      inputs: [{ surface }],
      options,
      repaired,
    } = context;
    if (options.keepDirections) {
      checkExactEngine(options, "--keep-directions");
      // Exact cells are their own proof, as long as no tolerance has a part in them.
      if (options.prove && options.tolerance) {
        throw new PortalgonError(
          "argument",
          "exact cells are proved at tolerance 0",
          "--tolerance",
        );
      }
      const tolerance = options.prove ? 0 : options.tolerance;
      return { surface, result: flatDelaunay(surface, { ...options, tolerance }) };
    }
    const solved = solvedOnce(context, delaunay);
    repaired(solved.result.repairs);
    return solved;
  },
  rows: ({ result }) => [
    ["cells", result.cellCount],
    ["edges", result.edgeCount],
    ["vertices", result.vertexCount],
    ...cellRows(result),
    ...reportRows(result.report),
  ],
  json: ({ result }) => ({
    cellCount: result.cellCount,
    edgeCount: result.edgeCount,
    vertexCount: result.vertexCount,
    repairs: "repairs" in result ? result.repairs : [],
    report: result.report,
  }),
});
