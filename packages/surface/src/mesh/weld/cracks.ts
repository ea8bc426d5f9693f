import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { next, NONE, prev, triangleOf } from "../../triangulation/connectivity.js";
import {
  cross3,
  distance3,
  dot3,
  halfOffset,
  length3,
  magnitude,
  smallestHeight,
  type TrianglesInSpace,
  unit3,
} from "../space.js";
import { boundaryOf, CRACK } from "./boundary.js";
import { PointTree } from "./point-tree.js";
import type { Slack } from "./rounding.js";
import { isSurelyClear } from "./sweep.js";

/** A gap under this share of the faces beside it looks closed, so it is reported if it stays open. */
export const HAIRLINE = 2 ** -10;

export interface Cracks {
  /** How many boundary edges have one beside them. */
  readonly count: number;
  /** A welding distance that closes them. */
  readonly distance: number;
  /** How far faces reach over each other, where single floats would explain it. Else 0. */
  readonly overlap: number;
}

/**
 * Calls `visit(h, g)` for each of some edges g that ends beside another, h, until it returns true.
 * Beside means within the slack, or within a `share` of the length of h.
 */
export function visitBeside(
  mesh: TrianglesInSpace,
  edges: readonly number[],
  slack: Slack,
  visit: (h: number, g: number) => boolean,
  monitor: Monitor,
  share: number = 0,
): boolean {
  const { positions, label } = mesh;
  // The ends at each vertex, as linked lists. End 2i is the tail of edge i, and 2i + 1 its head.
  const cornerAt = (end: number): number => (end & 1 ? next(edges[end >> 1]) : edges[end >> 1]);
  const last = new Int32Array(positions.length / 3).fill(NONE);
  const earlier = new Int32Array(2 * edges.length);
  const vertices: number[] = [];
  let size = 0;
  for (let end = 0; end < earlier.length; end++) {
    const v = label[cornerAt(end)];
    if (last[v] === NONE) vertices.push(v);
    earlier[end] = last[v];
    last[v] = end;
    size = Math.max(size, magnitude(positions, v));
  }
  const reach = Math.max(slack.at(size), size * 2 ** -48);
  const radiusOf = (a: number, b: number): number => {
    const length = distance3(positions, a, b);
    return Math.min(Math.max(reach, share * length), CRACK * length);
  };
  if (isSurelyClear(mesh, edges, vertices, radiusOf)) return false;
  const tree = new PointTree(positions, vertices);
  let work = 0;
  let done = false;
  return edges.some((h, i) => {
    const [a, b] = [label[h], label[next(h)]];
    tree.visit(a, b, radiusOf(a, b), (v) => {
      for (let end = last[v]; end !== NONE && !done; end = earlier[end]) {
        done = visit(h, edges[end >> 1]);
        if ((++work & 0xfff) === 0) checkpoint(monitor, "welding", i, edges.length);
      }
    });
    if ((++work & 0xfff) === 0) checkpoint(monitor, "welding", i, edges.length);
    return done;
  });
}

/** Finds the hairline cracks between boundary edges that are too wide for the slack. */
export function findCracks(mesh: TrianglesInSpace, slack: Slack, monitor: Monitor): Cracks {
  const { positions, label, twin } = mesh;
  const boundary = boundaryOf(twin);
  const size = boundary.reduce((most, h) => Math.max(most, magnitude(positions, label[h])), 0);
  const edges = new Set<number>();
  let widest = slack.at(size);
  let overlap = 0;
  let budget = 2 ** 18 + 64 * boundary.length;
  const weigh = (h: number, g: number): boolean => {
    // All offsets are halves, and start at the tail of h.
    const [edge, apex, p, q] = [next(h), prev(h), g, next(g)].map((corner) =>
      halfOffset(positions, label[h], label[corner]),
    );
    const [way, length] = [unit3(edge), length3(edge)];
    const [from, to] = [dot3(way, p), dot3(way, q)];
    const stretch = [from, to].map((x) => Math.min(Math.max(x, 0), length));
    const height = Math.max(...[h, g].map((side) => smallestHeight(mesh, triangleOf(side))));
    // The gaps at both ends of the stretch along which the two run, turned about h by a right angle.
    const gaps = stretch.map((x) => {
      const t = (x - from) / (to - from);
      return cross3(way, [0, 1, 2].map((k) => p[k] + t * (q[k] - p[k])) as typeof p);
    });
    const gap = length3(gaps[0]) > length3(gaps[1]) ? gaps[0] : gaps[1];
    const width = 2 * length3(gap);
    const isHairline = width < HAIRLINE * Math.min(height, 16 * Math.abs(stretch[1] - stretch[0]));
    if (isHairline && width > slack.across(label[g], cross3(unit3(gap), way), size)) {
      edges.add(h);
      widest = Math.max(widest, width);
      const isOver = dot3(unit3(gap), unit3(cross3(way, apex))) > 0.9;
      const isInside = isOver && width < CRACK * smallestHeight(mesh, triangleOf(h));
      if (isInside && width < 2 ** -16 * size) overlap = Math.max(overlap, width);
    }
    return --budget < 0;
  };
  visitBeside(mesh, boundary, slack, weigh, monitor, HAIRLINE);
  return { count: edges.size, distance: Number((3 * widest).toPrecision(1)), overlap };
}
