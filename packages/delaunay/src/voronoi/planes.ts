import {
  cellCorners,
  type Cells,
  NONE,
  type Triangulation,
} from "@portalgon/surface/internal/triangulation";
import type { Centres } from "./centres.js";

// Nothing here multiplies two lengths, so any lengths that doubles hold will do.

export type Pair = readonly [x: number, y: number];

/** A point and a unit direction. */
export interface Line {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
}

/** A centre this near a side, beside the cell's shortest, is on it. */
export const ON_SIDE = 2 ** -40;

const FEW_CORNERS = 16;
const MOST_RECENT = 1024;

export function pointAt({ x, y, dx, dy }: Line, t: number): Pair {
  return [x + t * dx, y + t * dy];
}

/** How far a point lies along a line, and how far to its left. */
export function relativeTo({ x, y, dx, dy }: Line, [px, py]: Pair): Pair {
  return [(px - x) * dx + (py - y) * dy, (py - y) * dx - (px - x) * dy];
}

/** How far along a line it meets another. */
export function crossing(line: Line, other: Line): number {
  return relativeTo(other, [line.x, line.y])[1] / (line.dx * other.dy - line.dy * other.dx);
}

/** Each cell in its own plane, where its shortest side runs along x from the origin. */
export class CellPlanes {
  /**
   * The side of each cell beyond which its centre lies, or NONE. Whatever heads from the cell's
   * sides towards the centre leaves by that side, so Voronoi edges are followed without a search.
   */
  readonly hiding: Int32Array;
  /** A large surface's corners would fill the heap, so only those that are slow to lay are kept for good. */
  private readonly recent = new Map<number, readonly Pair[]>();
  private readonly large = new Map<number, readonly Pair[]>();

  constructor(
    readonly surface: Triangulation,
    readonly cells: Cells,
    readonly centres: Centres,
  ) {
    const { count, start, sides } = cells;
    this.hiding = new Int32Array(count).fill(NONE);
    for (let c = 0; c < count; c++) {
      let least = -ON_SIDE * centres.lengths[sides[start[c]]];
      for (let i = start[c]; i < start[c + 1]; i++) {
        if (centres.offset[sides[i]] >= least) continue;
        least = centres.offset[sides[i]];
        this.hiding[c] = sides[i];
      }
    }
  }

  corners(cell: number): readonly Pair[] {
    let corners = this.recent.get(cell) ?? this.large.get(cell);
    if (corners) return corners;
    const { surface: s, cells } = this;
    const sides = cells.sides.subarray(cells.start[cell], cells.start[cell + 1]);
    corners = cellCorners(s, sides);
    if (corners.length > FEW_CORNERS) this.large.set(cell, corners);
    else this.recent.set(cell, corners);
    if (this.recent.size > MOST_RECENT) this.recent.clear();
    return corners;
  }

  centre(cell: number): Pair {
    const base = this.cells.sides[this.cells.start[cell]];
    return [this.centres.lengths[base] / 2, this.centres.offset[base]];
  }

  /** The two ends of a side. */
  ends(h: number): [tail: Pair, head: Pair] {
    const corners = this.corners(this.cells.of[h]);
    const i = this.cells.index[h];
    return [corners[i], corners[(i + 1) % corners.length]];
  }

  /** From the midpoint of a side along it. */
  along(h: number): Line {
    const [[ax, ay], [bx, by]] = this.ends(h);
    const size = Math.hypot(bx - ax, by - ay);
    return { x: ax / 2 + bx / 2, y: ay / 2 + by / 2, dx: (bx - ax) / size, dy: (by - ay) / size };
  }

  /** From the midpoint of a side straight into its cell. */
  bisector(h: number): Line {
    const { x, y, dx, dy } = this.along(h);
    return { x, y, dx: -dy, dy: dx };
  }

  /** A line of the cell of h, as the cell across h sees it. */
  across(h: number, line: Line): Line {
    const from = this.along(h);
    const { x, y, dx, dy } = this.along(this.surface.twin[h]);
    const [u, v] = relativeTo(from, [line.x, line.y]);
    const [du, dv] = relativeTo({ ...from, x: 0, y: 0 }, [line.dx, line.dy]);
    return {
      x: x - u * dx + v * dy,
      y: y - u * dy - v * dx,
      dx: dv * dy - du * dx,
      dy: -du * dy - dv * dx,
    };
  }
}
