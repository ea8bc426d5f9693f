import type { Monitor } from "@portalgon/geometry";
import { areOpposite, checkpoint, checkRoom, equalVectors } from "@portalgon/geometry/internal";
import { next, triangleOf } from "@portalgon/surface/internal/triangulation";
import { type Numbering, Walker } from "../equivalence/numbering.js";
import { composed, inverted, type Linear } from "../exact/matrix.js";
import { type ExactTriangulation, flipExactly, strideOf } from "../exact/triangulation.js";
import { adjugate, fixedPoint, type Form, isScalar } from "./forms.js";
import { type Hinge, Hinges } from "./hinges.js";
import { type Wall, wallsOf } from "./region.js";

// The Veech group permutes the iso-Delaunay regions, and two are in one orbit exactly when their
// triangulations match with equal colours. A breadth-first search keeps one region of each orbit. It
// ends exactly when the group is a lattice, and what it has kept is then a fundamental domain.

/** The heap must have this many bytes left, and so many for each tile, which its result will need. */
const ROOM = 2 ** 26;
const ROOM_EACH = 2000;

/** A side of a tile. It ends where the next starts. */
export interface TileSide {
  readonly corner: Form;
  readonly tile: Tile;
  /** Absent until the search has crossed it. */
  partner?: TileSide;
  /** The element that takes the partner onto this side. Absent if they lie together. */
  matrix?: Linear;
}

/** A region, or a sector of it if the group turns it about its centre. */
export interface Tile {
  readonly surface: ExactTriangulation;
  /** Of the whole region, from the one by which it was entered. The sector has the first few. */
  readonly walls: readonly Wall[];
  /** Counter-clockwise. A wall that is paired with itself is two sides. */
  readonly sides: TileSide[];
}

/** A tile, with what it takes to recognise its region. */
interface Known extends Tile {
  /** The half-edges in canonical order. */
  readonly order: Int32Array;
  /** The region's stabiliser up to sign. The i-th takes the sector to the i-th sector. */
  readonly turns: (Linear | undefined)[];
  /** The side on each wall of the sector. */
  readonly onWall: TileSide[];
}

/** A triangulation that has been numbered canonically. */
interface Numbered extends Numbering {
  readonly surface: ExactTriangulation;
  readonly hinges: readonly Hinge[];
  readonly walker: Walker;
}

/** The matrix whose columns are a half-edge and the next. */
export function basisAt({ side }: ExactTriangulation, h: number): Linear {
  return [side[h].x, side[next(h)].x, side[h].y, side[next(h)].y];
}

function wallWith({ walls, surface }: Omit<Tile, "sides">, h: number): number {
  return walls.findIndex(({ edges }) => edges.includes(h) || edges.includes(surface.twin[h]));
}

function pair(side: TileSide, partner: TileSide, matrix?: Linear): void {
  [side.partner, partner.partner] = [partner, side];
  [side.matrix, partner.matrix] = [matrix, matrix && adjugate(matrix)];
}

export class RegionSearch {
  /** Whether an automorphism of the first triangulation reverses its vectors. */
  readonly isReversible: boolean;
  private readonly known = new Map<string, Known>();
  private readonly hinges = new Hinges();
  private readonly cells: { start: number[]; cell: number[]; halfEdge: number[] };

  /** `first` is somewhere strictly Delaunay, and its vectors have whole coefficients. */
  constructor(
    first: ExactTriangulation,
    private readonly monitor: Monitor,
  ) {
    const halfEdge = Array.from(first.twin.keys());
    const start = [...halfEdge.filter((h) => h % 3 === 0), halfEdge.length];
    this.cells = { start, cell: halfEdge.map(triangleOf), halfEdge };
    const numbered = this.number(first);
    const [h] = numbered.starts;
    this.isReversible = numbered.starts.some((g) =>
      [0, 1].every((i) => areOpposite(first.side[i ? next(h) : h], first.side[i ? next(g) : g])),
    );
    this.known.set(numbered.code.join(), this.tileOf(numbered));
  }

  get tiles(): Tile[] {
    return [...this.known.values()];
  }

  /** Gives each tile, and then crosses its walls, while there are no more tiles than the budget. */
  *explore(budget: number): Generator<Tile> {
    const { surface } = this.known.values().next().value!;
    const stride = Math.ceil(strideOf(surface) / surface.twin.length);
    let done = 0;
    for (const tile of this.known.values()) {
      checkRoom(ROOM + ROOM_EACH * this.known.size, "regions", "a smaller budget");
      yield tile;
      for (const [i, side] of tile.onWall.entries()) {
        if (side.partner) continue;
        if (done++ % stride === 0) checkpoint(this.monitor, "regions", this.known.size);
        if (!this.cross(tile, i, budget)) return;
      }
    }
  }

  private number(surface: ExactTriangulation): Numbered {
    const hinges = this.hinges.of(surface);
    const outlines = { ...this.cells, vector: surface.side, twin: Array.from(surface.twin) };
    const colours = hinges.map(({ colour }) => colour);
    const walker = new Walker(outlines, colours, this.monitor);
    return { ...walker.components()[0], surface, hinges, walker };
  }

  /** Its first wall is the one at which the edge `entry` flips. */
  private tileOf({ surface, hinges, walker, sides, starts }: Numbered, entry?: number): Known {
    const found = wallsOf(surface, hinges);
    const first = entry === undefined ? 0 : wallWith({ surface, walls: found }, entry);
    const walls = [...found.slice(first), ...found.slice(0, first)];
    const isParallel = (h: number, g: number): boolean =>
      equalVectors(surface.side[h], surface.side[g]) ||
      areOpposite(surface.side[h], surface.side[g]);
    // An element of finite order that keeps a direction is ±I.
    const distinct: number[] = [];
    for (const h of starts) if (!distinct.some((g) => isParallel(h, g))) distinct.push(h);
    const span = walls.length / distinct.length;
    const turns: Known["turns"] = [undefined];
    for (const h of distinct.slice(1)) {
      const image = walker.walk(h).sides[sides.indexOf(walls[0].edges[0])];
      const turn = composed(basisAt(surface, h), inverted(basisAt(surface, sides[0])));
      turns[wallWith({ surface, walls }, image) / span] = turn;
    }
    const order = Int32Array.from(sides);
    const tile: Known = { surface, walls, order, turns, sides: [], onWall: [] };
    for (const { corner } of walls.slice(0, span)) tile.onWall.push({ corner, tile });
    for (const side of tile.onWall) tile.sides.push(side);
    if (turns[1]) {
      const radii = [walls[span].corner, fixedPoint(turns[1])].map((corner) => ({ corner, tile }));
      pair(radii[0], radii[1], turns[1]);
      tile.sides.push(...radii);
    }
    return tile;
  }

  /** Pairs the side on a wall. False if that takes a new tile, and the budget allows none. */
  private cross(tile: Known, wall: number, budget: number): boolean {
    const { twin, label, side: vectors } = tile.surface;
    // Labels are never read here, so all triangulations share theirs.
    const surface = { twin: twin.slice(), label, side: vectors.slice() };
    const { edges } = tile.walls[wall];
    for (const h of edges) flipExactly(surface, h);
    // A flip leaves its new edge before the old one.
    const entry = next(next(edges[0]));
    const beyond = this.number(surface);
    const [key, side] = [beyond.code.join(), tile.onWall[wall]];
    const match = this.known.get(key);
    if (!match) {
      if (this.known.size >= budget) return false;
      const added = this.tileOf(beyond, entry);
      this.known.set(key, added);
      pair(side, added.onWall[0]);
      return true;
    }
    const met = wallWith(match, match.order[beyond.sides.indexOf(entry)]);
    const span = match.onWall.length;
    const turn = match.turns[Math.floor(met / span)];
    const from = inverted(basisAt(match.surface, match.order[0]));
    const onto = composed(basisAt(surface, beyond.sides[0]), from);
    const matrix = turn ? composed(onto, turn) : onto;
    let partner = match.onWall[met % span];
    if (partner === side) {
      partner = { corner: fixedPoint(matrix), tile };
      tile.sides.splice(tile.sides.indexOf(side) + 1, 0, partner);
    }
    pair(side, partner, isScalar(matrix) ? undefined : matrix);
    return true;
  }
}
