import { solve } from "@portalgon/delaunay/internal";
import { PortalgonError } from "@portalgon/geometry";
import { add, dot, length, type NamedNumber, neg, turn } from "@portalgon/geometry/internal";
import type { AnySurface, Repair } from "@portalgon/surface";
import {
  checkTolerance,
  logAspectRatio,
  toPortalgon,
  whyOpen,
} from "@portalgon/surface/internal/source";
import {
  type BigTriangulation,
  findCells,
  findVertices,
  logSide,
  next,
  NONE,
  toBig,
} from "@portalgon/surface/internal/triangulation";
import { type CellCorners, exactCellCorners, spreadCorners } from "../cell-corners.js";
import { type Directed, directedSource, type FlatOptions } from "../exact/directed.js";
import { type FlatSurface, flatSurfaceOf } from "../exact/load.js";
import { solveFlat } from "../tessellation.js";
import { Lattice } from "./lattice.js";
import type { Searchable } from "./search.js";

/** A larger surface is solved in doubles, unless it is too thin for them. */
const MOST_PRECISE_TRIANGLES = 10_000;

/** A surface ready for the search. Each triangle is in the frame of its cell. */
export interface SearchableCells {
  readonly searchable: Searchable;
  readonly cells: CellCorners;
  readonly keepFlat: boolean;
  readonly named?: NamedNumber;
  readonly repairs: readonly Repair[];
}

/**
 * As for cocircular corners, the tolerance counts against the shortest edge at a vertex, and the more
 * so the longer its other edges are. If glued sides differ, though, the input is known to be as coarse
 * as the tolerance lets them be. Below the guard, everything is rounding.
 */
function measured(
  surface: BigTriangulation,
  { tolerance, rounded }: Pick<FlatSurface, "tolerance" | "rounded">,
  lattice?: Lattice,
): Searchable {
  const logLength = Float64Array.from(surface.twin, (_, h) => logSide(surface, h));
  const { at, count } = findVertices(surface.twin);
  const shortest = new Float64Array(count).fill(Infinity);
  const longest = new Float64Array(count).fill(-Infinity);
  at.forEach((v, h) => {
    shortest[v] = Math.min(shortest[v], logLength[h]);
    longest[v] = Math.max(longest[v], logLength[h]);
  });
  const logSlack = Float64Array.from(at, (v) => {
    const logRelative = Math.log2(tolerance) + (rounded ? 0 : shortest[v] - longest[v]);
    return shortest[v] + Math.max(logRelative, -surface.guard);
  });
  const { side, twin } = surface;
  const isPaired = !!lattice && side.every((v, h) => dot(v, side[twin[h]]) < 0n);
  return { surface, logLength, logSlack, lattice, isPaired, proved: !!lattice && tolerance === 0 };
}

function withDirections(flat: FlatSurface, options: FlatOptions): [Searchable, CellCorners] {
  const { keepFlat, onProgress, signal } = options;
  const cells = exactCellCorners(solveFlat(flat, { keepFlat, onProgress, signal }));
  const lattice = new Lattice(flat.side);
  return [measured(lattice.onGrid(flat), flat, lattice), cells];
}

function withoutDirections({ source, ...options }: Directed): [Searchable, CellCorners] {
  const { keepFlat, onProgress, signal } = options;
  const tolerance = checkTolerance(options.tolerance ?? source.defaultTolerance);
  // Each turn round a thin cylinder adds to the rounding, and its connections differ by very little.
  const detail = (source.detail ?? 0) + 2 * Math.ceil(logAspectRatio(source)) + 32;
  const { surface: solved, inner } = solve(
    { ...source, detail },
    { keepFlat, tolerance, onProgress, signal },
    { precise: source.twin.length <= 3 * MOST_PRECISE_TRIANGLES },
  );
  const { sides, start, of, index } = findCells(solved, inner);
  const cornerAt = spreadCorners(
    solved.twin,
    Array.from(sides, (h) => [h, [of[h], index[h]]]),
  );
  const big = toBig(solved);
  const side = big.side.slice();
  for (let h = 0; h < side.length; h += 3) {
    const base = big.side[sides[start[cornerAt(h)[0]]]];
    const turned = turn(base, { x: length(base), y: 0n });
    [side[h], side[next(h)]] = [turned(side[h]), turned(side[next(h)])];
    side[h + 2] = neg(add(side[h], side[next(h)]));
  }
  const rounded = source.kind === "portalgon" && source.fit === "rounded";
  const polygons = (): ReturnType<CellCorners["polygons"]> => toPortalgon(solved, inner);
  return [measured({ ...big, side }, { tolerance, rounded }), { cornerAt, polygons }];
}

export function searchableCells(input: AnySurface, options: FlatOptions): SearchableCells {
  const directed = directedSource(input, options);
  const { source, keepFlat = false } = directed;
  if (source.twin.includes(NONE)) {
    const cause = "saddle connections need a closed surface; unfold a billiard table first";
    throw new PortalgonError("boundary", cause + whyOpen(source));
  }
  const flat = flatSurfaceOf(directed);
  const [searchable, cells] = flat ? withDirections(flat, directed) : withoutDirections(directed);
  return { searchable, cells, keepFlat, named: source.named, repairs: source.repairs };
}
