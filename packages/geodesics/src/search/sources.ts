import { type DoublePoint, NONE } from "@portalgon/surface/internal/triangulation";
import { nearestOf, type Site } from "./kept-windows.js";
import type { Wavefront } from "./wavefront.js";

// The first windows of a search in doubles.

/** A source this near to a corner, as a fraction of the side, is that corner. */
const AT_CORNER = 1e-14;
/** The way from a source to a corner that is nearer than this is too ill known to cast a shadow. */
const NEAR_CORNER = 1e-6;

function reachGoals(front: Wavefront, site: Site, step: number): void {
  front.kept?.keepSource(site, step);
  for (const i of front.goalsOf(site.triangle)) {
    const q = front.goals[i].inFrame[0];
    const p = nearestOf(site, 0, q);
    front.offer(i, Math.hypot(p.x - q.x, p.y - q.y), step);
  }
}

function startPoint(front: Wavefront, site: Site, step: number): void {
  const { triangle, inFrame } = site;
  const { shape, vertices } = front.frames;
  const gaps = inFrame.map(({ x, y }) => Math.hypot(x, y));
  const corner = gaps.findIndex((gap, i) => gap <= AT_CORNER * shape[3 * (3 * triangle + i)]);
  // Rays that graze a corner near the source are ill conditioned, so the corners send too.
  gaps.forEach((gap, i) => {
    const h = 3 * triangle + i;
    if (corner >= 0 && corner !== i) return;
    const distance = corner === i ? 0 : gap;
    if (distance < front.distances[vertices.at[h]]) front.reach(h, distance, NONE, 0, step);
  });
  if (corner >= 0) return;
  reachGoals(front, site, step);
  inFrame.forEach(({ x, y }, i) => {
    const h = 3 * triangle + i;
    front.send(h, 0, shape[3 * h], x, Math.max(0, y), 0, step);
  });
}

/** Reaches the apex of side i from a part of a curve, which has too many to let all send windows. */
function reachApex(front: Wavefront, site: Site, i: number, step: number): void {
  const { shape, vertices } = front.frames;
  const [h, corner] = [3 * site.triangle + i, 3 * site.triangle + ((i + 2) % 3)];
  const [x, y] = [shape[3 * h + 1], shape[3 * h + 2]];
  const foot = nearestOf(site, i, { x, y });
  const gap = Math.hypot(x - foot.x, y - foot.y);
  const distance = gap <= AT_CORNER * shape[3 * corner] ? 0 : gap;
  if (!(distance < front.distances[vertices.at[corner]])) return;
  const entry = x + ((foot.x - x) * y) / (y - foot.y);
  const across = y - foot.y > NEAR_CORNER * y && gap > NEAR_CORNER * shape[3 * h] ? h : NONE;
  front.reach(corner, distance, across, Math.max(0, Math.min(shape[3 * h], entry)), step);
}

/** Sends by h the rays at right angles to the segment pq, on the side that faces h. */
function sendStrip(
  front: Wavefront,
  h: number,
  p: DoublePoint,
  q: DoublePoint,
  step: number,
): void {
  const [a, b] = p.x < q.x ? [p, q] : [q, p];
  const size = Math.hypot(b.x - a.x, b.y - a.y);
  const [cos, sin] = [(b.y - a.y) / size, (b.x - a.x) / size];
  if (!(sin > 0)) return;
  const length = front.frames.shape[3 * h];
  const [low, high] = [a, b].map(({ x, y }) => x + (Math.max(0, y) * cos) / sin);
  const atHead = cos * (length - a.x) + sin * a.y;
  front.send(h, Math.max(0, low), Math.min(length, high), cos, -sin, atHead, step);
}

export function startFrom(front: Wavefront, site: Site, step: number): void {
  const { triangle, inFrame, end, openings } = site;
  if (!end && !openings) return startPoint(front, site, step);
  reachGoals(front, site, step);
  for (let i = 0; i < 3; i++) reachApex(front, site, i, step);
  inFrame.forEach((p, i) => {
    const h = 3 * triangle + i;
    if (end) return sendStrip(front, h, p, end[i], step);
    const [low, high] = openings![i].map((t) => t * front.frames.shape[3 * h]);
    front.send(h, low, high, p.x, Math.max(0, p.y), 0, step);
  });
}
