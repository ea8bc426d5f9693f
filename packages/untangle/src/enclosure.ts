import {
  abs,
  add,
  cross,
  dot,
  ORIGIN,
  type Point,
  squaredLength,
  sub,
  turn,
} from "@portalgon/geometry/internal";
import { innerTwin, type Region, type Side } from "@portalgon/tubes/internal";
import type { Regions } from "./regions.js";

// A loop that encloses an edge by a factor above t leaves it on one side and returns to it without
// leaving the rhombus that has the edge as long diagonal and sides of slope 1/t′, for t′ just under
// t. So the edge is not so enclosed if, unfolded from one side, the rhombus never meets it again.

/** The t′ above. */
const SLOPE = 8n;
/** How many triangles a rhombus may meet before the search gives up. */
const PATIENCE = 64;

/** Whether the segment pq may enter the rhombus round the edge from the origin to `edge`. */
function rhombusTest(edge: Point, guard: number): (p: Point, q: Point) => boolean {
  const size = squaredLength(edge);
  const rounding = size >> BigInt(guard);
  const skew = { x: -edge.y / (2n * SLOPE), y: edge.x / (2n * SLOPE) };
  const middle = { x: edge.x / 2n, y: edge.y / 2n };
  const corners = [ORIGIN, add(middle, skew), edge, sub(middle, skew)];
  // How far p is inside each of the four sides.
  const depths = (p: Point): bigint[] => {
    const [x, y] = [dot(edge, p), SLOPE * cross(edge, p)];
    return [x - y, x + y, size - x - y, size - x + y];
  };
  return (p, q) => {
    const [atP, atQ] = [depths(p), depths(q)];
    if (atP.some((depth, i) => depth <= rounding && atQ[i] <= rounding)) return false;
    const direction = sub(q, p);
    const margin = abs(dot(direction, edge)) >> BigInt(guard);
    const offsets = corners.map((corner) => cross(direction, sub(corner, p)));
    return offsets.some((offset) => offset > margin) && offsets.some((offset) => offset < -margin);
  };
}

function isClearOnLeft(edge: Side, outside: ReadonlySet<Region>, guard: number): boolean {
  const enters = rhombusTest(edge.vector, guard);
  const stack: [entry: Side, tail: Point, head: Point][] = [[edge, ORIGIN, edge.vector]];
  for (let met = 0; met < PATIENCE; met++) {
    const top = stack.pop();
    if (!top) return true;
    const [entry, tail, head] = top;
    const apex = add(head, turn(entry.vector, sub(head, tail))(entry.next.vector));
    const exits = [
      [entry.next, head, apex],
      [entry.next.next, apex, tail],
    ] as const;
    for (const [{ twin }, p, q] of exits) {
      if (!twin || outside.has(twin.face.region) || !enters(p, q)) continue;
      if (twin === edge) return false;
      stack.push([twin, q, p]);
    }
  }
  return false;
}

/** A sufficient test that no edge inside the active region has an enclosure above 9. */
export function isUntangled({ active, caps, precision, tick }: Regions): boolean {
  const outside = new Set(caps.values());
  const clear = new Set<Side>();
  const isClear = (side: Side): boolean => isClearOnLeft(side, outside, precision.guard);
  for (const { sides } of active) {
    for (const side of sides) {
      const twin = innerTwin(side);
      if (!twin || clear.has(twin)) continue;
      if (!isClear(side) && !isClear(twin)) return false;
      clear.add(side);
      tick();
    }
  }
  return true;
}
