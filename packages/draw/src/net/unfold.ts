import {
  add,
  length,
  neg,
  ORIGIN,
  type Point,
  sub,
  toDouble,
  turn,
} from "@portalgon/geometry/internal";
import { findComponents, next, NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import FlatQueue from "flatqueue";
import type { Box } from "../scene/scene.js";
import { boxOf, Occupied } from "./overlap.js";
import { type Drawable, type Tile, type Tiling, vectorOf } from "./tiles.js";

/** log₂ of the length over width above which a piece is thin. */
const LOG_THIN = 4.5;
const LOG_THIN_UPRIGHT = 7;
/** A tile stays out of a piece if it would be this many times larger than the piece's frame. */
const TOO_LARGE = 24;
/** With so few tiles each one matters, and those too fine to see get a piece of their own. */
const FEW_TILES = 32;
const LOG_TOO_FINE = -8;
/** Up to so many, a tile that would look like a needle does too, unless it is small. */
const SOME_TILES = 400;
const LOG_NEEDLE = 6;
const LOG_MINOR = -5;

/** Tiles laid side by side without overlap. One unit of x or y is 2^logX or 2^logY grid units. */
export interface Patch {
  readonly group: number;
  readonly logX: number;
  readonly logY: number;
  readonly tiles: Tile[];
}

interface Rules {
  readonly groupOf: (tile: number) => number;
  readonly keepSlivers?: boolean;
  readonly upright?: boolean;
  readonly tick: () => void;
}

interface Unfolding {
  readonly patches: readonly Patch[];
  /** By tile. */
  readonly patchOf: Int32Array;
  /** By half-edge: x, y of its tail in its patch. */
  readonly xy: Float64Array;
}

/** log₂ of the area of each tile with all that come after it in its component and group. */
function areasLeft(
  order: number[],
  tiles: readonly Tile[],
  keyOf: (i: number) => string,
): number[] {
  const sums = new Map<string, number>();
  const left = new Array<number>(order.length);
  for (const i of order.toReversed()) {
    const [key, { logArea }] = [keyOf(i), tiles[i]];
    left[i] = logArea + Math.log2(1 + 2 ** ((sums.get(key) ?? -Infinity) - logArea));
    sums.set(key, left[i]);
  }
  return left;
}

function sizeOf({ minX, minY, maxX, maxY }: Box): number {
  return Math.max(maxX - minX, maxY - minY);
}

/** log₂ of a tile's mean width, in the units of a patch in which it fills this box. */
function logWidthIn({ logX, logY }: Patch, { logArea }: Tile, box: Box): number {
  return logArea - logX - logY - Math.log2(sizeOf(box));
}

class Unfolder implements Unfolding {
  readonly patches: Patch[] = [];
  readonly patchOf: Int32Array;
  readonly xy: Float64Array;
  /** By half-edge: its tail in its patch, on the grid. Doubles would lose a thin tile's direction. */
  private readonly laid: Point[];

  constructor(
    private readonly source: Drawable,
    private readonly tiling: Tiling,
    private readonly rules: Rules,
  ) {
    this.patchOf = new Int32Array(tiling.tiles.length).fill(NONE);
    this.xy = new Float64Array(2 * source.twin.length);
    this.laid = new Array<Point>(source.twin.length);
  }

  /** Lays a tile so that its half-edge h starts at `tail` and runs along `vector`. */
  private lay({ first, end }: Tile, h: number, tail: Point, vector: Point, patch: Patch): Box {
    const { corner } = this.tiling;
    const turned = turn(vectorOf(corner, h), vector);
    for (let g = first; g < end; g++) {
      const p = (this.laid[g] = add(tail, turned(sub(corner[g], corner[h]))));
      this.xy[2 * g] = toDouble(p.x, -patch.logX);
      this.xy[2 * g + 1] = toDouble(p.y, -patch.logY);
    }
    return boxOf(this.xy, first, end);
  }

  /** Whether a tile is better seen in this patch than in one of its own. */
  private suits(tile: Tile, box: Box, patch: Patch, root: Box): boolean {
    const { length: count } = this.tiling.tiles;
    if (!(sizeOf(box) < TOO_LARGE)) return false;
    if (this.rules.keepSlivers) return true;
    const logWidth = logWidthIn(patch, tile, box);
    if (count <= FEW_TILES && !(sizeOf(box) > 0 && logWidth > LOG_TOO_FINE)) return false;
    const isMinor = tile.logArea < patch.tiles[0].logArea + LOG_MINOR;
    if (count > SOME_TILES || (isMinor && sizeOf(box) < 1.5 * sizeOf(root))) return true;
    const logRootAspect = Math.log2(sizeOf(root)) - logWidthIn(patch, patch.tiles[0], root);
    return Math.log2(sizeOf(box)) - logWidth < Math.max(LOG_NEEDLE, logRootAspect + 2);
  }

  /** Whether the input itself puts h against its twin, as its author may want to see it. */
  private belongsTogether(h: number): boolean {
    const { source, tiling } = this;
    const g = source.twin[h];
    if (source.kind === "mesh") {
      return source.polygonOf(triangleOf(h)) === source.polygonOf(triangleOf(g));
    }
    const same = (a: Point, b: Point): boolean => a.x === b.x && a.y === b.y;
    const { corner } = tiling;
    return same(corner[h], corner[next(g)]) && same(corner[g], corner[next(h)]);
  }

  private begin(root: number, logAreaLeft: number): [Patch, Box] {
    const tile = this.tiling.tiles[root];
    const isThin =
      2 * tile.logLength - logAreaLeft > (this.rules.upright ? LOG_THIN_UPRIGHT : LOG_THIN);
    const logX = Math.round(Math.max(tile.logLength, logAreaLeft / 2));
    const logY = isThin ? Math.round(logAreaLeft - logX) : logX;
    const group = this.rules.groupOf(root);
    const patch: Patch = { group, logX, logY, tiles: [] };
    const level = (isThin ? tile.leg : undefined) ?? tile.axis;
    const axis = vectorOf(this.tiling.corner, level);
    const along = isThin ? { x: axis.x < 0n ? -length(axis) : length(axis), y: 0n } : axis;
    this.patches.push(patch);
    return [patch, this.lay(tile, level, ORIGIN, along, patch)];
  }

  /** Grows a patch outwards from its root, across the nearest free side first. */
  grow(root: number, logAreaLeft: number): void {
    const { source, xy, laid, patchOf } = this;
    const { tiles, tileOf } = this.tiling;
    const [patch, rootBox] = this.begin(root, logAreaLeft);
    const { minX, minY, maxX, maxY } = rootBox;
    const occupied = new Occupied(xy);
    const queue = new FlatQueue<number>();
    const beyond = (h: number): number => tileOf[triangleOf(source.twin[h])];

    const accept = (i: number): void => {
      patchOf[i] = this.patches.length - 1;
      patch.tiles.push(tiles[i]);
      this.rules.tick();
      for (let h = tiles[i].first; h < tiles[i].end; h++) {
        if (h % 3 === 0) occupied.add(h / 3);
        if (source.twin[h] === NONE || patchOf[beyond(h)] !== NONE) continue;
        if (this.rules.groupOf(beyond(h)) !== patch.group) continue;
        const dx = xy[2 * h] + xy[2 * next(h)] - minX - maxX;
        const dy = xy[2 * h + 1] + xy[2 * next(h) + 1] - minY - maxY;
        queue.push(h, this.belongsTogether(h) ? -1 : Math.fround(Math.hypot(dx, dy)));
      }
    };

    // A large polygon that does not fit is not tried again at each of its sides.
    const refusals = new Map<number, number>();
    accept(root);
    for (let h = queue.pop(); h !== undefined; h = queue.pop()) {
      const i = beyond(h);
      const refused = refusals.get(i) ?? 0;
      if (patchOf[i] !== NONE || refused >= 4) continue;
      const tile = tiles[i];
      const box = this.lay(tile, source.twin[h], laid[next(h)], neg(vectorOf(laid, h)), patch);
      let fits = this.suits(tile, box, patch, rootBox);
      for (let g = tile.first; fits && g < tile.end; g += 3) fits = occupied.hasRoomFor(g / 3);
      if (fits) accept(i);
      else refusals.set(i, refused + 1);
    }
  }
}

/** Lays every tile in some patch, the largest first. Tiles of different groups never share one. */
export function unfold(source: Drawable, tiling: Tiling, rules: Rules): Unfolding {
  const { groupOf } = rules;
  const { tiles } = tiling;
  const component = findComponents(source.twin).of;
  const rank = tiles.map(({ logArea }) => Math.round(1024 * logArea));
  const order = [...tiles.keys()].sort((a, b) => rank[b] - rank[a]);
  const left = areasLeft(order, tiles, (i) => `${component[tiles[i].first / 3]} ${groupOf(i)}`);
  const unfolder = new Unfolder(source, tiling, rules);
  for (const root of order) if (unfolder.patchOf[root] === NONE) unfolder.grow(root, left[root]);
  return unfolder;
}
