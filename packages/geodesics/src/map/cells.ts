import { PortalgonError } from "@portalgon/geometry";
import {
  type Atlas,
  type Chart,
  type ChartPoint,
  type Corners,
  indexOf,
  laidTriangle,
  nearest,
  readCoordinate,
  reframe,
  sideVector,
  unfolding,
  writeCoordinate,
  zeroVectorAt,
} from "@portalgon/intrinsic/internal";
import {
  type Cells,
  findCells,
  next,
  triangleOf,
  type Vec,
} from "@portalgon/surface/internal/triangulation";
import type { WithExactNumbers } from "@portalgon/surface";
import type { CellPoint } from "../types.js";

/** A point may be outside its cell by this fraction of the cell's size, as rounded corners are. */
const ROUNDING = 1e-12;

interface Laid {
  readonly triangle: number;
  readonly corners: Corners;
}

/** Between places of the result and points in the frames of the tessellation's cells. */
export class CellFrames {
  private readonly chart: Chart;
  private readonly cells: Cells;
  private readonly layouts = new Map<number, Laid[]>();

  constructor(
    atlas: Atlas,
    private readonly inner: Uint8Array,
  ) {
    this.chart = atlas.result;
    this.cells = findCells(atlas.solution.surface, inner);
  }

  /** The triangles that inner edges join to the first, laid in its plane. */
  private spread(first: Laid): Laid[] {
    const { chart, inner } = this;
    const laid = [first];
    const seen = new Set([first.triangle]);
    for (const { triangle, corners } of laid) {
      for (let i = 0; i < 3; i++) {
        const g = chart.twin[3 * triangle + i];
        if (!inner[3 * triangle + i] || seen.has(triangleOf(g))) continue;
        seen.add(triangleOf(g));
        const own = chart.corners(triangleOf(g));
        const bring = unfolding(chart.plane, [own, g % 3], [corners, i]);
        laid.push({
          triangle: triangleOf(g),
          corners: [bring(own[0]), bring(own[1]), bring(own[2])],
        });
      }
    }
    return laid;
  }

  /** A cell's triangles, with its side 0 along x from the origin. */
  private layout(cell: number): Laid[] {
    let laid = this.layouts.get(cell);
    if (laid) return laid;
    const { plane } = this.chart;
    const h = this.cells.sides[this.cells.start[cell]];
    const own = this.chart.corners(triangleOf(h));
    const side = sideVector(plane, own, h % 3);
    const turned = plane.turn(side, { x: plane.length(side), y: plane.fromDouble(0, 0) });
    const bring = (p: Vec): Vec => turned(plane.sub(p, own[h % 3]));
    const corners = [bring(own[0]), bring(own[1]), bring(own[2])] as const;
    laid = this.spread({ triangle: triangleOf(h), corners });
    this.layouts.set(cell, laid);
    return laid;
  }

  private cellOf(triangle: number): number {
    const { chart, inner, cells } = this;
    // Turning round a corner across inner edges ends at a side, since no vertex is inside a cell.
    let h = 3 * triangle;
    while (inner[h]) h = next(chart.twin[h]);
    return cells.of[h];
  }

  describe(place: ChartPoint): CellPoint {
    const { chart } = this;
    const cell = this.cellOf(place.triangle);
    const { corners } = this.layout(cell).find(({ triangle }) => triangle === place.triangle)!;
    const to = { plane: chart.plane, corners };
    const { point } = reframe(
      laidTriangle(chart, place.triangle),
      to,
      zeroVectorAt(chart.plane, place),
    );
    return { cell, x: writeCoordinate(chart, point.x), y: writeCoordinate(chart, point.y) };
  }

  locate(given: WithExactNumbers<CellPoint>): ChartPoint {
    const { chart } = this;
    const { plane } = chart;
    const cell = indexOf(given?.cell, "cell", this.cells.count, "point");
    const [x, y] = [given.x, given.y].map((value) => readCoordinate(chart, value, "point"));
    const laid = this.layout(cell);
    const { index, point } = nearest(plane, laid, { x, y });
    const { triangle, corners } = laid[index];
    const gap = plane.length(plane.sub({ x, y }, point));
    if (!corners.some((corner) => plane.ratio(gap, plane.length(corner)) <= ROUNDING)) {
      throw new PortalgonError("point", `the point is outside cell ${cell}`, "point");
    }
    const tangent = zeroVectorAt(plane, { triangle, point });
    return {
      triangle,
      point: reframe({ plane, corners }, laidTriangle(chart, triangle), tangent).point,
    };
  }
}
