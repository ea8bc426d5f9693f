import {
  connect,
  cornerAt,
  type Crossing,
  type Leg,
  legsOfConnection,
  type Search,
  unfoldingAcross,
} from "@portalgon/geodesics/internal";
import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { type ChartPoint, type Piece, sideVector } from "@portalgon/intrinsic/internal";
import { NONE, type Real, triangleOf } from "@portalgon/surface/internal/triangulation";
import { lengthOf } from "../polyline.js";
import type { Chain } from "./tighten.js";

// Pieces know their triangles, but a triangle may border another, or itself, along several edges.
// So the way from one piece to the next is told by where they end.

/** The part of a triangle's side, or of a curve's length, by which rounding may part two pieces. */
const WIDEST_GAP = 1e-5;

/** From one point to the same point in another triangle: across an edge, or by two corners of a vertex. */
interface Link {
  readonly gap: Real;
  readonly crossing?: Crossing;
  readonly corners?: readonly [number, number];
}

function linkBetween({ chart, frames }: Search, a: ChartPoint, b: ChartPoint): Link | undefined {
  const { plane, twin } = chart;
  const { joins, vertices } = frames;
  const isOneVertex = (c: number, d: number): boolean =>
    joins.fans(vertices.at[c]).includes(vertices.at[d]);
  const [i, j] = [cornerAt(chart, a), cornerAt(chart, b)];
  if (i !== undefined && j !== undefined) {
    const corners = [3 * a.triangle + i, 3 * b.triangle + j] as const;
    if (isOneVertex(...corners)) return { gap: 0, corners };
  }
  const [here, there] = [chart.corners(a.triangle), chart.corners(b.triangle)];
  const links: Link[] = [];
  if (a.triangle === b.triangle) links.push({ gap: plane.length(plane.sub(a.point, b.point)) });
  for (let h = 3 * a.triangle; h < 3 * a.triangle + 3; h++) {
    for (const g of twin[h] === NONE ? joins.sheetsBeyond(h) : [twin[h]]) {
      if (triangleOf(g) !== b.triangle) continue;
      const image = unfoldingAcross(plane, joins, [here, h], [there, g])(a.point);
      links.push({ gap: plane.length(plane.sub(image, b.point)), crossing: [h, g] });
    }
    for (let c = 3 * b.triangle; c < 3 * b.triangle + 3; c++) {
      if (!isOneVertex(h, c)) continue;
      const [u, v] = [plane.sub(here[h % 3], a.point), plane.sub(there[c % 3], b.point)];
      links.push({ gap: plane.sum(plane.length(u), plane.length(v)), corners: [h, c] });
    }
  }
  const best = links.reduce<Link | undefined>((x, y) => (x && x.gap <= y.gap ? x : y), undefined);
  const isNear = (k: number): boolean =>
    plane.ratio(best!.gap, plane.length(sideVector(plane, here, k))) < WIDEST_GAP;
  return best && [0, 1, 2].some(isNear) ? best : undefined;
}

/** The triangles that some pieces, at least one, run through. */
export function chainOf(
  search: Search,
  pieces: readonly Piece[],
  closed: boolean,
  monitor: Monitor,
): Chain {
  const { chart } = search;
  const cornerOf = (place: ChartPoint): number => {
    const i = cornerAt(chart, place);
    return i === undefined ? NONE : 3 * place.triangle + i;
  };
  const startOf = ({ triangle, from }: Piece): ChartPoint => ({ triangle, point: from });
  const endOf = ({ triangle, to }: Piece): ChartPoint => ({ triangle, point: to });
  const start = startOf(pieces[0]);
  const end = closed ? start : endOf(pieces[pieces.length - 1]);
  const legs: Leg[] = [];
  let [from, crossings]: [number, Crossing[]] = [cornerOf(start), []];
  const passVertex = (arrival: number, departure: number): void => {
    legs.push({ start: from, crossings, end: arrival });
    [from, crossings] = [departure, []];
  };
  let length: number | undefined;
  /** Pieces in triangles that are themselves as small as rounding have been left out. */
  const bridge = (a: ChartPoint, b: ChartPoint): void => {
    length ??= pieces.reduce((sum, piece) => sum + lengthOf(chart, piece), 0);
    const connection = connect(search, [a], b, { keeps: "trail" }, monitor);
    const way =
      connection &&
      connection.distance <= WIDEST_GAP * length &&
      legsOfConnection(search, connection);
    if (!way || way.length === 0) {
      const cause = closed
        ? "its segments do not join up into a loop"
        : "its segments do not join up";
      throw new PortalgonError("argument", cause, "curve");
    }
    way.forEach((leg, i) => {
      if (i > 0) passVertex(way[i - 1].end, leg.start);
      for (const crossing of leg.crossings) crossings.push(crossing);
    });
  };
  for (let i = 0; i < pieces.length - +!closed; i++) {
    const [a, b] = [endOf(pieces[i]), startOf(pieces[(i + 1) % pieces.length])];
    const link = linkBetween(search, a, b);
    if (!link) bridge(a, b);
    else if (link.corners) passVertex(...link.corners);
    else if (link.crossing) crossings.push(link.crossing);
  }
  passVertex(cornerOf(end), NONE);
  // A loop that passes a vertex starts there.
  if (closed && legs.length > 1 && legs[0].start === NONE) {
    const last = legs.pop()!;
    legs[0] = {
      ...legs[0],
      start: last.start,
      crossings: [...last.crossings, ...legs[0].crossings],
    };
  }
  return { legs, closed, start, end };
}
