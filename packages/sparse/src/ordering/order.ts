import type { Monitor } from "@portalgon/geometry";
import { checkpoint, Groups } from "@portalgon/geometry/internal";
import type { Pattern } from "../kernel/shapes.js";
import { inWorkspace, lendPattern, type Workspace } from "../workspace.js";
import { type Graph, range, Subgraphs } from "./graph.js";
import { separate } from "./separator.js";

// Nested dissection. A few vertices that cut the graph in two are eliminated last, so that no entry
// of the factor joins the two sides, and each side is ordered in the same way. Small parts are
// ordered greedily, which is as good there and faster.

const SMALL_PART = 30_000;
/** Up to this size, a whole graph is ordered greedily: dissection costs more time than it saves. */
const SMALL_GRAPH = 100_000;
const STEPS_PER_CHECKPOINT = 1024;

type Split = [near: Int32Array, far: Int32Array, separator: Int32Array];

function sortBySide(vertices: Int32Array, sides: Uint8Array): Split {
  const { start, members } = new Groups(sides, 3);
  const sorted = members.map((v) => vertices[v]);
  return [0, 1, 2].map((k) => sorted.subarray(start[k], start[k + 1])) as Split;
}

/** Undefined if the part has no small separator near its middle. */
function split(subgraphs: Subgraphs, part: Int32Array): Split | undefined {
  // A search from one end of the part runs along its length.
  const graph = subgraphs.breadthFirst(part, subgraphs.farEnd(part));
  const { vertices, cut } = graph;
  if (cut > 0) return [vertices.subarray(0, cut), vertices.subarray(cut), new Int32Array(0)];
  const [near, far, separator] = sortBySide(vertices, separate(graph));
  return 4 * separator.length < Math.min(near.length, far.length)
    ? [near, far, separator]
    : undefined;
}

/** The first `inner` vertices in a greedy order. The others only count as neighbours. */
function minimumFillOrder(
  space: Workspace,
  graph: Pattern,
  inner: number,
  report: (done: number) => void,
): Int32Array {
  const order = space.ints(inner);
  const quotient = space.kernel.beginOrdering(graph, inner, order);
  for (let done = 0; done < inner;) {
    report(done);
    done = space.kernel.continueOrdering(quotient, STEPS_PER_CHECKPOINT);
  }
  return space.keepInts(order, inner);
}

/** Orders a graph with no loops. Parts of up to `smallPart` vertices are not cut. */
export function dissect(graph: Graph, smallPart: number, monitor: Monitor): Int32Array {
  const order = new Int32Array(graph.size);
  const subgraphs = new Subgraphs(graph);
  const parts: Int32Array[] = [range(0, graph.size)];
  // The order is filled from its end.
  let end = graph.size;
  const report = (): void => checkpoint(monitor, "ordering", graph.size - end, graph.size);
  for (let part = parts.pop(); part; part = parts.pop()) {
    report();
    const pieces = part.length > smallPart ? split(subgraphs, part) : undefined;
    if (pieces) {
      parts.push(pieces[0], pieces[1]);
      order.set(pieces[2], (end -= pieces[2].length));
    } else {
      const bordered = subgraphs.withBorder(part);
      const local = inWorkspace((space) =>
        minimumFillOrder(space, lendPattern(space, bordered), part.length, report),
      );
      end -= part.length;
      for (let k = 0; k < part.length; k++) order[end + k] = part[local[k]];
    }
  }
  return order;
}

/** The rows that are not fixed, in an order of elimination that keeps the factor sparse. */
export function eliminationOrder(matrix: Graph, isFixed: Uint8Array, monitor: Monitor): Int32Array {
  const { size } = matrix;
  // A crowded row, such as the apex of a fan, would be scanned at every step. It goes last anyway.
  const most = Math.floor(16 + 4 * Math.sqrt(size));
  const { ordered, vertices, crowded } = inWorkspace((space) => {
    const { kernel } = space;
    const whole = lendPattern(space, matrix);
    const [local, part, crowded, vertices, rowStart] = [0, 1, 2, 3, 4].map(() =>
      space.ints(size + 1),
    );
    const fixed = space.lendInts(new Int32Array(isFixed));
    const count = kernel.markRows(whole, fixed, most, local, part, crowded);
    const columns = space.ints(matrix.rowStart[size]);
    const graph = kernel.patternOf(count, rowStart, columns);
    kernel.breadthFirst(whole, part, space.keepInts(part, 1)[0], local, vertices, graph);
    const starts = space.keepInts(rowStart, count + 1);
    const ordered =
      count > SMALL_GRAPH
        ? { size: count, rowStart: starts, columns: space.keepInts(columns, starts[count]) }
        : minimumFillOrder(space, graph, count, (done) =>
            checkpoint(monitor, "ordering", done, count),
          );
    const listed = space.keepInts(crowded, size - count + 1);
    return {
      ordered,
      vertices: space.keepInts(vertices, count),
      crowded: listed.subarray(0, listed.indexOf(-1)),
    };
  });
  const local = ordered instanceof Int32Array ? ordered : dissect(ordered, SMALL_PART, monitor);
  const order = new Int32Array(vertices.length + crowded.length);
  for (let k = 0; k < local.length; k++) order[k] = vertices[local[k]];
  order.set(crowded, vertices.length);
  return order;
}
