/**
 * Whether the segment from vertex a to b meets a box that is widened by `radius`. Its least corner is
 * at `at` in `boxes`, and its greatest `span` places on.
 */
export function meets(
  positions: Float64Array,
  a: number,
  b: number,
  radius: number,
  boxes: Float64Array,
  at: number,
  span: number,
): boolean {
  let enter = 0;
  let leave = 1;
  for (let k = 0; k < 3; k++) {
    const from = positions[3 * a + k];
    const step = positions[3 * b + k] - from;
    const low = boxes[at + k] - from - radius;
    const high = boxes[at + span + k] - from + radius;
    if ((low > 0 && low > step) || (high < 0 && high < step)) return false;
    if (low > 0) enter = Math.max(enter, low / step);
    else if (low > step) leave = Math.min(leave, low / step);
    if (high < 0) enter = Math.max(enter, high / step);
    else if (high < step) leave = Math.min(leave, high / step);
  }
  return enter <= leave;
}

/** A k-d tree of vertices, to find those beside a segment however long it is. */
export class PointTree {
  /** Each range has its median in the middle, and the two halves on either side. */
  private readonly vertices: Int32Array;
  /** At the middle of each range, the least x, y, z of its vertices and then the greatest. */
  private readonly boxes: Float64Array;
  /** The ranges that a search has yet to look at: two numbers for each level, at most. */
  private readonly stack = new Int32Array(72);

  constructor(
    private readonly positions: Float64Array,
    vertices: Iterable<number>,
  ) {
    this.vertices = Int32Array.from(vertices);
    this.boxes = new Float64Array(6 * this.vertices.length);
    this.build(0, this.vertices.length);
  }

  /** Visits each vertex within `radius` of the segment from vertex a to b, and some a little beyond. */
  visit(a: number, b: number, radius: number, visit: (v: number) => void): void {
    const { positions, vertices, boxes, stack } = this;
    stack[0] = 0;
    stack[1] = vertices.length;
    for (let top = 2; top > 0;) {
      const end = stack[--top];
      const start = stack[--top];
      const middle = (start + end) >> 1;
      if (start === end || !meets(positions, a, b, radius, boxes, 6 * middle, 3)) continue;
      const v = vertices[middle];
      if (v !== a && v !== b && meets(positions, a, b, radius, positions, 3 * v, 0)) visit(v);
      stack[top++] = start;
      stack[top++] = middle;
      stack[top++] = middle + 1;
      stack[top++] = end;
    }
  }

  private build(start: number, end: number): void {
    if (start === end) return;
    const { positions, vertices, boxes } = this;
    const middle = (start + end) >> 1;
    let axis = 0;
    for (let k = 0, widest = 0; k < 3; k++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = start; i < end; i++) {
        low = Math.min(low, positions[3 * vertices[i] + k]);
        high = Math.max(high, positions[3 * vertices[i] + k]);
      }
      boxes[6 * middle + k] = low;
      boxes[6 * middle + 3 + k] = high;
      if (high - low > widest) [axis, widest] = [k, high - low];
    }
    // Hoare's selection. A boundary rises and falls in runs, so the pivot is taken off the middle.
    const at = (i: number): number => positions[3 * vertices[i] + axis];
    for (let left = start, right = end - 1, share = 0; left < right;) {
      share = (share + 0.618034) % 1;
      const pivot = at(left + Math.floor(share * (right - left)));
      let i = left;
      let j = right;
      while (i <= j) {
        while (at(i) < pivot) i++;
        while (at(j) > pivot) j--;
        if (i > j) break;
        const v = vertices[i];
        vertices[i++] = vertices[j];
        vertices[j--] = v;
      }
      if (j < middle) left = i;
      if (i > middle) right = j;
    }
    this.build(start, middle);
    this.build(middle + 1, end);
  }
}
