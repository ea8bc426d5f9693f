import { PortalgonError } from "@portalgon/geometry";
import { abs, checkRoom, log2, squaredLength, toDecimal } from "@portalgon/geometry/internal";
import { logHeight, logSide } from "../triangulation/big.js";
import { alignFrames, type Cells, findCells } from "../triangulation/cells.js";
import { NONE, triangleOf } from "../triangulation/connectivity.js";
import { gridFor, promoteTriangle } from "../triangulation/convert.js";
import { squaredSide } from "../triangulation/double.js";
import type { Exact, Polygon, Portalgon, Side } from "../input.js";
import { bigCorners, doubleCorners } from "../triangulation/layout.js";
import { agreeOnLengths } from "./reconcile.js";
import type {
  BigTriangulation,
  DoubleTriangulation,
  Triangulation,
} from "../triangulation/triangulation.js";

/** log₂ of the misfit of written sides over their cells' width: well inside the default tolerance. */
const LOG_FIT = -34;
/** Bits kept below the width of a cell, before those that the aspect ratio asks for. */
const SPARE_BITS = 54;
/** Past this power of two, coordinates and their rounding errors leave the range of doubles. */
const LARGEST_EXPONENT = 600;

/** About how many bytes of the heap a portalgon in doubles takes for each side of a polygon. */
const BYTES_PER_SIDE = 280;

type Corners = [Exact, Exact][];

/** The cells that need more than doubles, on a grid where their glued sides are equal. */
interface Precise {
  readonly surface: BigTriangulation;
  readonly includes: (cell: number) => boolean;
}

function sidesOf({ sides, start }: Cells, cell: number): Int32Array {
  return sides.subarray(start[cell], start[cell + 1]);
}

function settle(s: BigTriangulation, edges: number[], inner: Uint8Array): void {
  if (agreeOnLengths(s, edges) === Infinity) {
    throw new PortalgonError("precision", "the glued sides of a thin cell cannot be made equal");
  }
  alignFrames(s, inner);
}

function preciseFromBig(s: BigTriangulation, inner: Uint8Array): Precise {
  const surface = { ...s, side: s.side.slice() };
  const misfit = (g: number, h: number): boolean =>
    g > h &&
    log2(abs(squaredLength(s.side[h]) - squaredLength(s.side[g]))) - logSide(s, h) >
      LOG_FIT + Math.min(logHeight(s, triangleOf(h)), logHeight(s, triangleOf(g)));
  settle(surface, s.twin.some(misfit) ? [...s.twin.keys()] : [], inner);
  return { surface, includes: () => true };
}

/** The least height of a triangle on three consecutive corners, and the perimeter, of each cell. */
function measureCells({ side }: DoubleTriangulation, cells: Cells): [Float64Array, Float64Array] {
  const width = new Float64Array(cells.count).fill(Infinity);
  const perimeter = new Float64Array(cells.count);
  for (let c = 0; c < cells.count; c++) {
    let g = cells.sides[cells.start[c + 1] - 1];
    for (let i = cells.start[c]; i < cells.start[c + 1]; g = cells.sides[i++]) {
      const h = cells.sides[i];
      const length = Math.sqrt(squaredSide(side, h));
      const area = side[2 * g] * side[2 * h + 1] - side[2 * g + 1] * side[2 * h];
      width[c] = Math.min(width[c], area / (length + Math.sqrt(squaredSide(side, g))));
      perimeter[c] += length;
    }
  }
  return [width, perimeter];
}

function preciseFromDoubles(s: DoubleTriangulation, cells: Cells, inner: Uint8Array): Precise {
  const { twin, side } = s;
  const [width, perimeter] = measureCells(s, cells);
  const chosen = new Uint8Array(cells.count).fill(+(Math.abs(s.exponent) > LARGEST_EXPONENT));
  const scalable = new Uint8Array(twin.length);
  const edges: number[] = [];
  for (const h of cells.sides) {
    const g = twin[h];
    if (g < h) continue;
    const [c, d] = [cells.of[h], cells.of[g]];
    const length = Math.sqrt(squaredSide(side, h));
    const gap = Math.abs(length - Math.sqrt(squaredSide(side, g)));
    const rounding = Number.EPSILON * Math.max(perimeter[c], perimeter[d]);
    if (gap + rounding <= 2 ** LOG_FIT * Math.min(length, Math.max(width[c], width[d]))) continue;
    chosen[c] = chosen[d] = 1;
    edges.push(h);
    scalable[h] = scalable[g] = +(gap < 2 ** -48 * length);
  }
  const includes = (cell: number): boolean => chosen[cell] === 1;
  const surface = chosen.includes(1)
    ? gridFor(s)
    : { ...s, kind: "big" as const, side: [], guard: 0 };
  const chosenInner = new Uint8Array(twin.length);
  const stack = Array.from(
    cells.sides.filter((h) => chosen[cells.of[h]]),
    triangleOf,
  );
  for (let t = stack.pop(); t !== undefined; t = stack.pop()) {
    if (surface.side[3 * t]) continue;
    promoteTriangle(s, t, surface.exponent).forEach((v, i) => (surface.side[3 * t + i] = v));
    for (let h = 3 * t; h < 3 * t + 3; h++) {
      if (!inner[h]) continue;
      chosenInner[h] = scalable[h] = 1;
      edges.push(h);
      stack.push(triangleOf(twin[h]));
    }
  }
  // Scaling a sliver to fit its neighbour keeps its shape, which changing one length would not.
  alignFrames(surface, scalable);
  settle(surface, edges, chosenInner);
  return { surface, includes };
}

/** Writes cells with errors far below their width over the aspect ratio, to the given power. */
function decimalWriter(s: BigTriangulation, power: number): (sides: Int32Array) => Corners {
  let [longest, lowest] = [-Infinity, Infinity];
  // The array is sparse when only some cells are precise.
  s.side.forEach((_, h) => {
    longest = Math.max(longest, logSide(s, h));
    if (h % 3 === 0) lowest = Math.min(lowest, logHeight(s, h / 3));
  });
  return (sides) => {
    const width = sides.reduce(
      (least, h) => Math.min(least, logHeight(s, triangleOf(h))),
      Infinity,
    );
    const logError = width - power * (longest - lowest) - SPARE_BITS - Math.log2(sides.length);
    const places = Math.floor(-(Math.max(logError, 8) + s.exponent) * Math.log10(2));
    return bigCorners(s, sides).map(({ x, y }) => [
      toDecimal(x, s.exponent, places),
      toDecimal(y, s.exponent, places),
    ]);
  };
}

/** The lists of a portalgon, each to be read once, so that a large one need never be held whole. */
export interface PortalgonRows {
  readonly polygons: Iterable<Polygon>;
  readonly gluings: Iterable<readonly [Side, Side]>;
  readonly labels: Iterable<readonly (number | null)[]>;
}

function* gluingsOf(twin: Int32Array, { sides, of, index }: Cells): Iterable<[Side, Side]> {
  const sideAt = (h: number): Side => [of[h], index[h]];
  for (const h of sides) {
    const g = twin[h];
    if (g !== NONE && (of[g] - of[h] || index[g] - index[h]) >= 0) yield [sideAt(h), sideAt(g)];
  }
}

/**
 * The surface with as many digits as it takes to read back as the same surface. `inner` marks the
 * half-edges inside Delaunay cells, whose triangles must share a frame. Without it the triangles
 * are taken to be wound, and get more digits, since unwinding magnifies errors.
 */
export function portalgonRows(s: Triangulation, inner?: Uint8Array): PortalgonRows {
  const marks = inner ?? new Uint8Array(s.twin.length);
  const cells = findCells(s, marks);
  const precise = s.kind === "big" ? preciseFromBig(s, marks) : preciseFromDoubles(s, cells, marks);
  const inDecimals = decimalWriter(precise.surface, inner ? 1 : 2);
  function* byCell<Row>(row: (sides: Int32Array, cell: number) => Row): Iterable<Row> {
    for (let c = 0; c < cells.count; c++) yield row(sidesOf(cells, c), c);
  }
  return {
    polygons: byCell((sides, c) =>
      s.kind === "double" && !precise.includes(c)
        ? doubleCorners(s, sides, 2 ** s.exponent)
        : inDecimals(sides),
    ),
    gluings: gluingsOf(s.twin, cells),
    labels: byCell((sides) => Array.from(sides, (h) => (s.label[h] === NONE ? null : s.label[h]))),
  };
}

/** The same as plain data. */
export function toPortalgon(s: Triangulation, inner?: Uint8Array): Required<Portalgon> {
  const sides = s.twin.length - (inner?.reduce((sum, mark) => sum + mark, 0) ?? 0);
  checkRoom(sides * BYTES_PER_SIDE, "toPortalgon", "streamPortalgon");
  const { polygons, gluings, labels } = portalgonRows(s, inner);
  return { polygons: [...polygons], gluings: [...gluings], labels: [...labels] };
}
