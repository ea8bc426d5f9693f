import { cornersRound, next, prev } from "@portalgon/surface/internal/triangulation";
import { type EdgeFrames, FLAT, FLAT_ANGLE, isOnBoundary, JOINED } from "./edge-frames.js";

// Going round a vertex that loading cut into fans: see `Joins`.

/** One of the two boundary half-edges of an open fan. */
export interface Rim {
  readonly fan: number;
  readonly halfEdge: number;
  /** Whether it is where the fan's bearings begin, and so leaves the vertex. */
  readonly isFirst: boolean;
}

export function rimsOf(frames: EdgeFrames, fan: number): Rim[] {
  if (!isOnBoundary(frames, fan)) return [];
  const first = frames.vertices.corner[fan];
  return [
    { fan, halfEdge: first, isFirst: true },
    { fan, halfEdge: prev(cornersRound(frames.twin, first).pop()!), isFirst: false },
  ];
}

/** The rims at the same vertex that lie on the same seam. */
export function rimsBeyond({ joins, vertices }: EdgeFrames, rim: Rim): Rim[] {
  return joins.sheetsBeyond(rim.halfEdge).map((halfEdge) => {
    const isFirst = joins.isMirrored(rim.halfEdge, halfEdge) === rim.isFirst;
    return { fan: vertices.at[isFirst ? halfEdge : next(halfEdge)], halfEdge, isFirst };
  });
}

/** The fans that seams of two sheets join to one, laid side by side. */
export interface Circuit {
  /** For each fan, the angle of its bearing 0, and 1 or −1 for the way that its bearings run. */
  readonly fans: Map<number, { readonly offset: number; readonly sense: number }>;
  readonly angle: number;
  readonly isClosed: boolean;
}

export function circuitOf(frames: EdgeFrames, start: number): Circuit {
  const fans: Circuit["fans"] = new Map([[start, { offset: 0, sense: 1 }]]);
  let angle = frames.angleRound(start);
  let isClosed = !isOnBoundary(frames, start);
  for (let rim of rimsOf(frames, start)) {
    const outwards = rim.isFirst ? -1 : 1;
    for (let reached = rim.isFirst ? 0 : frames.angleRound(start); !isClosed;) {
      const [entered, other] = rimsBeyond(frames, rim);
      if (!entered || other) break;
      if ((isClosed = fans.has(entered.fan))) break;
      const own = frames.angleRound(entered.fan);
      const offset = entered.isFirst ? reached : reached + outwards * own;
      fans.set(entered.fan, { offset, sense: entered.isFirst ? outwards : -outwards });
      [angle, reached] = [angle + own, reached + outwards * own];
      rim = rimsOf(frames, entered.fan)[+entered.isFirst];
    }
  }
  return { fans, angle, isClosed };
}

/** Whether a straight line that meets a vertex has one way on. */
export function isFlatVertex(frames: EdgeFrames, v: number): boolean {
  if (frames.kindOf(v) !== JOINED) return frames.kindOf(v) === FLAT;
  const { angle, isClosed } = circuitOf(frames, v);
  return Math.abs(angle - (isClosed ? 2 : 1) * Math.PI) <= FLAT_ANGLE;
}
