import { type DelaunayOptions, voronoi, type Voronoi } from "@portalgon/delaunay";
import { drawResult, streamSvg } from "@portalgon/draw";
import { defineCommand } from "../command.js";
import type { Contents } from "../contents.js";
import { objOfEdges, type Solved, solvedOnce } from "../edges.js";
import { rounded, type Row } from "../format.js";
import { streamJson } from "../json.js";
import { delaunayOptions } from "../options.js";
import { reportRows } from "../report.js";

/** A diagram of more cells is too long to list in a summary. */
const MOST_CELLS_LISTED = 12;

function cellRows(diagram: Voronoi): Row[] {
  if (diagram.cellCount > MOST_CELLS_LISTED) return [];
  return diagram.cells.map(({ vertex, area }, i) => [
    `cell ${i}`,
    `area ${rounded(area)}${vertex === null ? "" : `, round vertex ${vertex}`}`,
  ]);
}

function diagramChunks({ result }: Solved<Voronoi>): Contents {
  return streamJson({
    vertexCount: result.vertexCount,
    vertices: result.eachVertex(),
    edges: result.eachEdge(),
    cells: result.eachCell(),
    segments: result.eachSegment(),
    delaunayCells: result.delaunay.eachCell(),
  });
}

export const voronoiCommand = defineCommand<DelaunayOptions, Solved<Voronoi>>({
  name: "voronoi",
  description: "the Voronoi diagram: edges with lengths, cells with areas",
  inputs: ["input"],
  options: delaunayOptions,
  results: `--json gives vertexCount, edges, cells, repairs and report. -o writes the whole
diagram with its vertices, segments and delaunayCells (.json), polylines on an input mesh
(.obj), or a picture (.svg).`,
  examples: [
    "voronoi examples/wound-torus.json",
    "voronoi mesh.obj --keep-flat --triangulate -o diagram.json",
    "voronoi examples/house.obj -o edges.obj",
  ],
  details: "Edges stop at a boundary.",
  writers: {
    ".json": diagramChunks,
    ".obj": objOfEdges("voronoi", "Voronoi edges"),
    ".svg": ({ result: { delaunay } }, { options }) =>
      streamSvg(drawResult(delaunay, { ...options, voronoi: true })),
  },
  solve(context) {
    const solved = solvedOnce(context, voronoi);
    context.repaired(solved.result.delaunay.repairs);
    return solved;
  },
  rows: ({ result: diagram }) => [
    ["cells", diagram.cellCount],
    ["edges", diagram.edgeCount],
    ["vertices", diagram.vertexCount],
    ...cellRows(diagram),
    ...reportRows(diagram.delaunay.report),
  ],
  json: ({ result }) => ({
    vertexCount: result.vertexCount,
    edges: result.eachEdge(),
    cells: result.eachCell(),
    repairs: result.delaunay.repairs,
    report: result.delaunay.report,
  }),
});
