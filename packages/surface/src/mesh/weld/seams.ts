import type { Monitor } from "@portalgon/geometry";
import { DisjointSets } from "@portalgon/geometry/internal";
import { glue, next, NONE, triangleOf } from "../../triangulation/connectivity.js";
import type { CheckedMesh } from "../check.js";
import { distance3, magnitude } from "../space.js";
import { boundaryOf, CRACK, gatherCorners, measureSheets } from "./boundary.js";
import { visitNearby } from "./nearby.js";
import { distanceSlack, roundingSlack, type Slack } from "./rounding.js";
import type { Sheets } from "./sheets.js";

/** Whether no two of the vertices are within the slack of each other, as on the rim of most meshes. */
function areApart(
  positions: Float64Array,
  vertices: readonly number[],
  slack: Slack,
  monitor: Monitor,
): boolean {
  let size = 0;
  for (let i = 0; i < positions.length; i++) size = Math.max(size, Math.abs(positions[i]));
  const radii = new Float64Array(vertices.length).fill(slack.at(size));
  let apart = true;
  const visit = (i: number, j: number): boolean => {
    if (vertices[i] !== vertices[j]) apart = false;
    return !apart;
  };
  visitNearby(positions, vertices, vertices, radii, visit, monitor);
  return apart;
}

/**
 * Glues the boundary edges of the sheets that lie on each other, and joins their vertices. Closed
 * parts have no such edges, so they never take part. If there were any, returns the slack that was
 * allowed, and the one that rounding explains.
 */
export function closeSeams(
  { positions, weld, rounding }: CheckedMesh,
  sheets: Sheets,
  unused: readonly number[],
  joined: DisjointSets,
  monitor: Monitor,
): { slack: Slack; rounding: Slack } | undefined {
  /** Of the edges that lie on one edge, only so many are weighed as its partner. */
  const MOST_PARTNERS = 16;
  const { label, twin, vertex } = sheets;
  const boundary = boundaryOf(twin);
  if (boundary.length === 0) return undefined;
  const cracksOnly = typeof weld !== "number";
  const vertices = boundary.map((h) => label[h]);
  const stored = roundingSlack(positions, label, vertices, rounding);
  const slack = cracksOnly ? stored : distanceSlack(positions, weld);
  if (unused.length === 0 && areApart(positions, vertices, slack, monitor)) {
    return { slack, rounding: stored };
  }
  const [sheetOf, size, widest] = measureSheets(sheets, slack);

  closePinholes();
  zip(boundaryOf(twin));
  // What is left has no edge to match, as where one side of a seam is cut finer than the other.
  const ends = boundaryOf(twin).flatMap((h) => [h, next(h)]);
  gatherCorners(sheets, ends, { slack, cracksOnly }, join, monitor);
  if (unused.length > 0) adoptUnused();
  return { slack, rounding: stored };

  function sheetAt(h: number): number {
    return sheetOf[triangleOf(h)];
  }

  function distance(h: number, g: number): number {
    return distance3(positions, label[h], label[g]);
  }

  /** How far the corner g is from h, or Infinity if that is more than a crack. */
  function gapBetween(h: number, g: number): number {
    const sheet = sheetAt(h);
    const width = distance(h, g);
    const isNarrow = width <= Math.max(widest[sheet], widest[sheetAt(g)]);
    return isNarrow && slack.covers(label[h], label[g], size[sheet]) ? width : Infinity;
  }

  function join(h: number, g: number): void {
    joined.unite(vertex[h], vertex[g]);
  }

  /** Glues edges whose ends agree. Partners in one sheet go first, then opposite ones, then near ones. */
  function zip(open: readonly number[]): void {
    const lengths = open.map((h) => distance(h, next(h)));
    const radii = new Float64Array(
      open.map((h, i) => Math.min(CRACK * lengths[i], slack.at(size[sheetAt(h)]))),
    );
    const pairs: { h: number; g: number; opposite: boolean; rank: number; gap: number }[] = [];
    const partners = new Uint8Array(open.length);
    const weigh = (i: number, j: number): boolean => {
      const h = open[i];
      const g = open[j];
      const opposite = distance(h, next(g)) < distance(h, g);
      const [tail, head] = opposite ? [next(g), g] : [g, next(g)];
      const gap = Math.max(gapBetween(h, tail), gapBetween(next(h), head));
      // Edges with equal ends that are still open belong to a non-manifold edge.
      if (gap === 0 || gap > CRACK * lengths[i]) return false;
      const rank = (sheetAt(h) === sheetAt(g) ? 0 : 2) + (opposite ? 0 : 1);
      pairs.push({ h, g, opposite, rank, gap });
      return ++partners[i] === MOST_PARTNERS;
    };
    const [tails, heads] = [open, open.map(next)].map((list) => list.map((h) => label[h]));
    visitNearby(positions, tails, heads, radii, weigh, monitor);
    for (const { h, g, opposite } of pairs.sort((a, b) => a.rank - b.rank || a.gap - b.gap)) {
      if (twin[h] !== NONE || twin[g] !== NONE) continue;
      glue(twin, h, g);
      join(h, opposite ? next(g) : g);
      join(next(h), opposite ? g : next(g));
    }
  }

  /**
   * Shrinks to a point each run of boundary edges that is no larger than a crack, such as the ring
   * at the pole of a surface of revolution. Such an edge then counts as glued, to itself.
   */
  function closePinholes(): void {
    const tiny = boundary.filter((h) => gapBetween(h, next(h)) < Infinity);
    const runs = new DisjointSets(positions.length / 3);
    for (const h of tiny) runs.unite(label[h], label[next(h)]);
    const start = new Map(tiny.map((h) => [runs.root(label[h]), h]));
    for (const h of tiny) {
      const run = runs.root(label[h]);
      if (start.has(run) && gapBetween(start.get(run)!, next(h)) === Infinity) start.delete(run);
    }
    for (const h of tiny) {
      if (!start.has(runs.root(label[h]))) continue;
      twin[h] = h;
      join(h, next(h));
    }
  }

  /** Joins vertices that no face names, as beside the poles of a sphere, to the seam that they lie on. */
  function adoptUnused(): void {
    const all = unused.concat(boundary.map((h) => vertex[h]));
    const radii = new Float64Array(all.length).fill(-1);
    unused.forEach((v, i) => (radii[i] = slack.at(magnitude(positions, v))));
    const visit = (i: number, j: number): boolean =>
      j >= unused.length && slack.covers(all[i], all[j], 0) && joined.unite(all[i], all[j]);
    visitNearby(positions, all, all, radii, visit, monitor);
  }
}
