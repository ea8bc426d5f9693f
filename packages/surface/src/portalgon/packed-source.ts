import type { Monitor } from "@portalgon/geometry";
import {
  cornerOnGrid,
  doublePredicates,
  type ExactPolygon,
  type PolygonTriangles,
  triangulatePolygon,
} from "@portalgon/geometry/internal";
import type { PortalgonSource } from "../source/source.js";
import { assemble } from "./assemble.js";
import { rationalGap } from "./fit.js";
import { type PackedPortalgon, polygonOfPacked } from "./packed.js";
import { cutPolygon, type Cutter, exactPolygon } from "./polygons.js";
import { isStout, PlainSide, shortcutsOf } from "./shortcuts.js";
import { type PortalgonOptions, sourceOf } from "./source.js";

/** How many polygons are kept in exact numbers at a time. A power of two. */
const CACHED = 2 ** 10;
const TRIANGLE = { listed: [0, 1, 2], twin: [-1, -1, -1] };

/** The triangles of a polygon, if doubles are sure of them. The exact path finds any flaw again. */
function cutInDoubles(
  xy: Float64Array,
  from: number,
  to: number,
  monitor: Monitor,
): PolygonTriangles | undefined {
  let [reach, isWhole] = [0, true];
  for (let i = from; i < to; i++) {
    reach = Math.max(reach, Math.abs(xy[i]));
    isWhole &&= Number.isSafeInteger(xy[i]);
  }
  if (to - from === 6) {
    const [ux, uy] = [xy[from + 2] - xy[from], xy[from + 3] - xy[from + 1]];
    const [vx, vy] = [xy[from + 4] - xy[from], xy[from + 5] - xy[from + 1]];
    const area = ux * vy - uy * vx;
    if (isStout(area, Math.abs(ux) + Math.abs(uy) + Math.abs(vx) + Math.abs(vy), reach)) {
      return { corner: area > 0 ? [0, 1, 2] : [0, 2, 1], twin: TRIANGLE.twin };
    }
  }
  const result = isWhole && triangulatePolygon(doublePredicates(xy.subarray(from, to)), monitor);
  return result && !("flaw" in result) ? result : undefined;
}

/**
 * `rationalSource` for a large portalgon. It works in doubles wherever they are sure, and makes a
 * polygon's exact corners only when they are asked for.
 */
export function packedSource(packed: PackedPortalgon, options: PortalgonOptions): PortalgonSource {
  const { first, xy, others } = packed;
  const start = first.slice();
  /** The polygons that `xy` lacks, or that have midpoints of folded sides for corners too. */
  const kept = new Map<number, ExactPolygon>();
  let listed = TRIANGLE.listed;
  const cut: Cutter = (p, isFolded) => {
    const size = first[p + 1] - first[p];
    if (listed.length !== size) listed = Array.from({ length: size }, (_, i) => i);
    const isPlain = !others.has(p) && !listed.some(isFolded);
    const triangles = isPlain && cutInDoubles(xy, 2 * first[p], 2 * first[p + 1], options);
    if (triangles) return { triangles, listed };
    const result = cutPolygon(polygonOfPacked(packed, p), p, isFolded, options);
    if (!isPlain) {
      kept.set(p, result.exact);
      start[p] = -1;
    }
    return result;
  };
  const cache: { p: number; exact: ExactPolygon }[] = new Array(CACHED);
  const polygon = (p: number): ExactPolygon => {
    if (start[p] < 0) return kept.get(p)!;
    if (cache[p % CACHED]?.p !== p) {
      cache[p % CACHED] = { p, exact: exactPolygon(polygonOfPacked(packed, p), p) };
    }
    return cache[p % CACHED].exact;
  };
  const glued = assemble(packed, options, cut);
  const side = new PlainSide(glued, xy, start);
  const assembly = { ...glued, polygon, shortcuts: shortcutsOf(side, glued.twin) };
  const source = sourceOf(assembly, options, rationalGap, (p, index, exponent) =>
    cornerOnGrid(polygon(p), index, exponent),
  );
  return {
    ...source,
    vectorOf: (h) =>
      side.at(h).isWhole ? { x: BigInt(side.x), y: BigInt(side.y), w: 1n } : source.vectorOf(h),
  };
}
