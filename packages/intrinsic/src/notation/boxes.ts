import type { Vector3 } from "@portalgon/surface/internal/mesh";
import type { MeshSource } from "@portalgon/surface/internal/source";
import { NONE } from "@portalgon/surface/internal/triangulation";

/** Boxes in one box of the level above, and triangles in one of the lowest. */
const FAN_OUT = 8;
/** Of each coordinate in a triangle's key. With its number, a key then fits in a double. */
const BITS = 9;
const NUMBERS = 2 ** (53 - 3 * BITS);

/** Six numbers for each box: its least x, y and z, then its greatest. */
function emptyBoxes(count: number): Float64Array {
  return new Float64Array(6 * count).map((_, i) => (i % 6 < 3 ? Infinity : -Infinity));
}

function include(boxes: Float64Array, box: number, points: ArrayLike<number>, point: number): void {
  for (let k = 0; k < 3; k++) {
    const x = points[3 * point + k];
    if (x < boxes[6 * box + k]) boxes[6 * box + k] = x;
    if (x > boxes[6 * box + 3 + k]) boxes[6 * box + 3 + k] = x;
  }
}

/** The triangles along Morton's curve, which keeps together those that are near in space. */
function alongCurve({ positions, label }: MeshSource): Int32Array {
  // The bits of each number, with two zeros between one and the next.
  const spread = Int32Array.from({ length: 2 ** BITS }, (_, n) => parseInt(n.toString(2), 8));
  const all = emptyBoxes(1);
  for (let h = 0; h < label.length; h++) include(all, 0, positions, label[h]);
  const size = Math.max(...[0, 1, 2].map((k) => all[3 + k] / 2 - all[k] / 2));
  const keys = new Float64Array(label.length / 3);
  for (let t = 0; t < keys.length; t++) {
    let code = 0;
    for (let k = 0; k < 3; k++) {
      const part = (positions[3 * label[3 * t] + k] / 2 - all[k] / 2) / size;
      code |= spread[Math.floor(part * (2 ** BITS - 1))] << k;
    }
    keys[t] = code * NUMBERS + t;
  }
  return new Int32Array(keys.sort().map((key) => key % NUMBERS));
}

/** A tree of boxes round the triangles of a mesh, to find those near a position. */
export class BoxTree {
  private readonly triangles: Int32Array;
  /** From the lowest level up to the one box that holds all. */
  private readonly levels: Float64Array[];

  constructor(source: MeshSource) {
    const triangles = (this.triangles = alongCurve(source));
    let boxes = emptyBoxes(Math.ceil(triangles.length / FAN_OUT));
    for (let i = 0; i < 3 * triangles.length; i++) {
      const corner = 3 * triangles[Math.floor(i / 3)] + (i % 3);
      include(boxes, Math.floor(i / 3 / FAN_OUT), source.positions, source.label[corner]);
    }
    this.levels = [boxes];
    while (boxes.length > 6) {
      const above = emptyBoxes(Math.ceil(boxes.length / 6 / FAN_OUT));
      for (let i = 0; 3 * i < boxes.length; i++)
        include(above, Math.floor(i / 2 / FAN_OUT), boxes, i);
      this.levels.push((boxes = above));
    }
  }

  /**
   * Visits the triangles of every box within `reach()` of a position, nearer boxes first. The reach
   * may shrink as it goes.
   */
  visit(position: Vector3, reach: () => number, visitor: (triangle: number) => void): void {
    const { levels, triangles } = this;
    const stack = [{ level: levels.length - 1, box: 0, gap: 0 }];
    for (let top = stack.pop(); top; top = stack.pop()) {
      if (top.gap > reach()) continue;
      const first = FAN_OUT * top.box;
      if (top.level === 0) {
        triangles.subarray(first, first + FAN_OUT).forEach((t) => visitor(t));
        continue;
      }
      const level = top.level - 1;
      const boxes = levels[level];
      const inside: typeof stack = [];
      for (let box = first; box < first + FAN_OUT && 6 * box < boxes.length; box++) {
        const outside = (k: number): number =>
          Math.max(0, boxes[6 * box + k] - position[k], position[k] - boxes[6 * box + 3 + k]);
        inside.push({ level, box, gap: Math.hypot(outside(0), outside(1), outside(2)) });
      }
      stack.push(...inside.sort((a, b) => b.gap - a.gap));
    }
  }

  /** The triangle of least `gapOf`, its distance from the position; NONE if none is finite. */
  nearest(position: Vector3, gapOf: (triangle: number) => number): number {
    let [best, least] = [NONE, Infinity];
    // The position is rounded, which `gapOf` may know better than.
    const rounding = Number.EPSILON * Math.hypot(...position);
    const consider = (t: number): void => {
      const gap = gapOf(t);
      if (gap < least || (gap === least && t < best)) [best, least] = [t, gap];
    };
    this.visit(position, () => least + rounding, consider);
    return best;
  }
}
