import {
  type DoubleTriangulation,
  findVertices,
  NONE,
  prev,
  squaredSide,
  type Vertices,
  widestCross,
} from "@portalgon/surface/internal";

/** An excess of angle below this is rounding, and leaves no shadow that a window must fill. */
const FLAT = 1e-11;

/**
 * A triangulation as windows see it. Each half-edge AB has a frame with A at the origin, B on the
 * x axis and the apex C of its triangle above.
 */
export interface Frames {
  readonly twin: Int32Array;
  readonly vertices: Vertices;
  /** |AB|, then x and y of C, for each half-edge. */
  readonly shape: Float64Array;
  /** The angle round each vertex from its first corner to each corner's own half-edge. */
  readonly bearing: Float64Array;
  /** The whole angle round each vertex, less 2π, or less π on the boundary. */
  readonly excess: Float64Array;
  /** 1 at saddles and reflex corners of the boundary: the vertices where shortest paths bend. */
  readonly bends: Uint8Array;
  /** The longest side over the smallest height; Infinity if doubles cannot hold it. */
  readonly aspect: number;
}

export function framesOf({ twin, side }: DoubleTriangulation): Frames {
  const shape = new Float64Array(3 * twin.length);
  const bearing = new Float64Array(twin.length);
  let longest = 0;
  let lowest = Infinity;
  for (let first = 0; first < twin.length; first += 3) {
    const area = Math.max(0, widestCross(side, first / 3));
    for (let h = first; h < first + 3; h++) {
      const p = prev(h);
      const length = Math.sqrt(squaredSide(side, h));
      const dot = -(side[2 * h] * side[2 * p] + side[2 * h + 1] * side[2 * p + 1]);
      shape[3 * h] = length;
      shape[3 * h + 1] = dot / length;
      shape[3 * h + 2] = area / length;
      bearing[h] = Math.atan2(area, dot);
      if (length > longest) longest = length;
      if (!(area >= lowest * length)) lowest = area / length;
    }
  }
  const vertices = findVertices(twin);
  const excess = new Float64Array(vertices.count);
  const bends = new Uint8Array(vertices.count);
  for (let v = 0; v < vertices.count; v++) {
    const start = vertices.corner[v];
    let sum = 0;
    let h = start;
    do {
      const angle = bearing[h];
      bearing[h] = sum;
      sum += angle;
      h = twin[prev(h)];
    } while (h !== NONE && h !== start);
    excess[v] = sum - (h === NONE ? Math.PI : 2 * Math.PI);
    bends[v] = +(excess[v] > FLAT);
  }
  return { twin, vertices, shape, bearing, excess, bends, aspect: longest / lowest || Infinity };
}

export function isFlatVertex({ excess }: Frames, vertex: number): boolean {
  return Math.abs(excess[vertex]) <= FLAT;
}
