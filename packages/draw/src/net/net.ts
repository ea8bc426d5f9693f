import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { next, NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import { arrange, type Measured, type Piece } from "./arrange.js";
import { orient } from "./orient.js";
import { boxOf, union } from "./overlap.js";
import { type Drawable, tileSource, type Tiling } from "./tiles.js";
import { type Patch, unfold } from "./unfold.js";

/** The most triangles in one net. */
const MAX_TRIANGLES = 250_000;
/** Two copies of an edge are one line if their ends are nearer than this part of its length. */
const SEAM = 1e-6;

export interface NetOptions extends Monitor {
  /** Width over height of the space to fill. */
  readonly aspect?: number;
  /** Whether the polygons' own frames mean nothing, so that pieces may be turned. */
  readonly mayTurn?: boolean;
  /** Turn no piece, unless it is too thin to be seen without being laid level and squeezed. */
  readonly upright?: boolean;
  /** Leave slivers among their neighbours, rather than give them pieces of their own. */
  readonly keepSlivers?: boolean;
  /** Polygons of different groups are kept in different pieces. */
  readonly groupOf?: (polygon: number) => number;
}

/** A surface cut open and laid flat, in pieces that do not overlap. */
export interface Net {
  readonly source: Drawable;
  readonly tiling: Tiling;
  readonly pieces: readonly Piece[];
  /** By half-edge: x, y of its tail in the picture. */
  readonly xy: Float64Array;
  /** 1 on the half-edges that lie against their twins. */
  readonly joined: Uint8Array;
}

function measure(xy: Float64Array, patch: Patch, upright: boolean, aspect?: number): Measured {
  const isThin = patch.logX !== patch.logY || (!upright && orient(xy, patch.tiles, aspect));
  const boxes = patch.tiles.map(({ first, end }) => boxOf(xy, first, end));
  const widths = boxes.reduce((sum, { minX, maxX }) => sum + maxX - minX, 0);
  const heights = boxes.reduce((sum, { minY, maxY }) => sum + maxY - minY, 0);
  return { ...patch, isThin, box: boxes.reduce(union), tileAspect: widths / heights };
}

export function checkSize(triangles: number): void {
  if (triangles <= MAX_TRIANGLES) return;
  const cause = `${triangles} triangles are past the limit of ${MAX_TRIANGLES} for a picture`;
  throw new PortalgonError("limit", cause);
}

export function layNet(source: Drawable, options: NetOptions = {}): Net {
  const { twin } = source;
  const count = twin.length / 3;
  checkSize(count);
  let steps = 0;
  const tick = (): void => {
    if (steps++ % 512 === 0) checkpoint(options, "laying out the net", steps, 2 * count);
  };
  const tiling = tileSource(source, tick);
  const { tiles, tileOf } = tiling;
  const groupOf = (i: number): number =>
    options.groupOf?.(source.polygonOf(tiles[i].first / 3)) ?? 0;
  const { patches, patchOf, xy } = unfold(source, tiling, { ...options, groupOf, tick });
  const patchAt = (h: number): number => patchOf[tileOf[triangleOf(h)]];

  const apart = (a: number, b: number): number =>
    Math.hypot(xy[2 * a] - xy[2 * b], xy[2 * a + 1] - xy[2 * b + 1]);
  const joined = Uint8Array.from(twin, (g, h) => {
    if (g === NONE || patchAt(g) !== patchAt(h)) return 0;
    return +(
      apart(h, next(g)) + apart(g, next(h)) <=
      SEAM * (apart(h, next(h)) + apart(g, next(g)))
    );
  });

  const { aspect = 1.4, mayTurn = source.kind === "mesh", upright = false } = options;
  const measured = patches.map((patch) =>
    measure(xy, patch, upright, mayTurn ? aspect : undefined),
  );
  const pieces = arrange(measured, aspect);
  for (let h = 0; h < twin.length; h++) {
    const [from, to] = [measured[patchAt(h)].box, pieces[patchAt(h)].box];
    const x = (xy[2 * h] - from.minX) / (from.maxX - from.minX);
    const y = (xy[2 * h + 1] - from.minY) / (from.maxY - from.minY);
    xy[2 * h] = to.minX + x * (to.maxX - to.minX);
    xy[2 * h + 1] = to.minY + y * (to.maxY - to.minY);
  }
  return { source, tiling, pieces, xy, joined };
}

/** x, y of a half-edge's tail, then of its head. */
export function endsOf({ xy }: Net, h: number): [number, number, number, number] {
  return [xy[2 * h], xy[2 * h + 1], xy[2 * next(h)], xy[2 * next(h) + 1]];
}

export function drawnLength({ xy }: Net, h: number): number {
  return Math.hypot(xy[2 * next(h)] - xy[2 * h], xy[2 * next(h) + 1] - xy[2 * h + 1]);
}
