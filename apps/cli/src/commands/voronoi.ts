import { type DelaunayOptions, voronoi, type Voronoi } from "@portalgon/delaunay";
import { toSvg } from "@portalgon/draw";
import { drawCells } from "@portalgon/draw/internal";
import { correspondence } from "@portalgon/geodesics";
import { defineCommand } from "../command.js";
import { rounded, type Row } from "../format.js";
import { delaunayOptions } from "../options.js";
import { meshOf, objOfCurves } from "../polylines.js";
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

/** A JSON array, an item at a time: a large diagram is more than one string can hold. */
function* listChunks(items: readonly object[]): Generator<string> {
  for (const [i, item] of items.entries()) yield `${i === 0 ? "[" : ","}\n${JSON.stringify(item)}`;
  yield items.length === 0 ? "[]" : "\n]";
}

function* diagramChunks(diagram: Voronoi): Generator<string> {
  const { vertexCount, vertices, edges, cells, segments, delaunay } = diagram;
  yield `{"vertexCount":${vertexCount}`;
  const lists = { vertices, edges, cells, segments, delaunayCells: delaunay.cells };
  for (const [name, items] of Object.entries(lists)) {
    yield `,\n"${name}":`;
    yield* listChunks(items);
  }
  yield "}\n";
}

export const voronoiCommand = defineCommand<DelaunayOptions, Voronoi>({
  name: "voronoi",
  description: "the Voronoi diagram: edges with lengths, cells with areas",
  inputs: ["input"],
  options: delaunayOptions,
  examples: [
    "voronoi examples/wound-torus.json",
    "voronoi mesh.obj --keep-flat --triangulate -o diagram.json",
    "voronoi examples/house.obj -o edges.obj",
  ],
  details:
    "A JSON file also holds the Delaunay cells and the segments of the diagram within each.\nEdges stop at a boundary.",
  writers: {
    ".json": diagramChunks,
    ".obj": (_, { inputs: [input], options }) =>
      objOfCurves(correspondence(meshOf(input), options).voronoiEdges(), "Voronoi edges", input),
    ".svg": ({ delaunay }, { options }) =>
      toSvg(drawCells(delaunay.toPortalgon(), { ...options, voronoi: true })),
  },
  solve({ inputs: [{ surface }], options, repaired }) {
    const diagram = voronoi(surface, options);
    repaired(diagram.delaunay.repairs);
    return diagram;
  },
  rows: (diagram) => [
    ["cells", diagram.cellCount],
    ["edges", diagram.edgeCount],
    ["vertices", diagram.vertexCount],
    ...cellRows(diagram),
    ...reportRows(diagram.delaunay.report),
  ],
  json: ({ vertexCount, edges, cells, delaunay: { repairs, report } }) => ({
    vertexCount,
    edges,
    cells,
    repairs,
    report,
  }),
});
