import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { findVertices, glue, next, NONE, triangleOf } from "../triangulation/connectivity.js";
import type { Portalgon } from "../input.js";
import { cornerCount, type Cutter } from "./polygons.js";

/** The triangles of all the polygons, glued. */
export interface Assembly {
  /** Polygon p has the triangles from firstTriangle[p] up to firstTriangle[p + 1]. */
  readonly firstTriangle: Int32Array;
  /** By triangle. */
  readonly polygonOf: Int32Array;
  /** By half-edge: its tail among the corners of its exact polygon. */
  readonly corner: Int32Array;
  /** By half-edge: the listed side that it lies on, or NONE. */
  readonly side: Int32Array;
  readonly twin: Int32Array;
  readonly label: Int32Array;
  readonly vertexCount: number;
  /** By gluing: a half-edge of its first side. */
  readonly glued: Int32Array;
}

/** What a portalgon says besides its coordinates. */
export interface Pattern {
  /** The sides of all polygons are in one numbering, in which polygon p starts at first[p]. */
  readonly first: Int32Array;
  /** For each gluing: a polygon, its side, the other polygon, and its side. */
  readonly gluings: Int32Array;
}

export function patternOf({ polygons, gluings }: Portalgon): Pattern {
  const first = new Int32Array(polygons.length + 1);
  polygons.forEach((polygon, p) => (first[p + 1] = first[p] + cornerCount(polygon)));
  return { first, gluings: new Int32Array(gluings.flat(2)) };
}

/** The side that each side is glued to. */
function pairSides({ first, gluings }: Pattern): Int32Array {
  const partner = new Int32Array(first.at(-1)!).fill(NONE);
  const sideAt = (at: number): number => first[gluings[at]] + gluings[at + 1];
  for (let at = 0; at < gluings.length; at += 2) {
    if (partner[sideAt(at)] !== NONE) {
      const earlier = gluings.findIndex((_, i) => i % 2 === 0 && sideAt(i) === sideAt(at)) >> 2;
      const cause = `side ${gluings[at + 1]} of polygon ${gluings[at]} is glued twice: gluing ${earlier} already uses it`;
      throw new PortalgonError("gluing", cause, `gluing ${at >> 2}`);
    }
    if (at % 4 === 2) glue(partner, sideAt(at - 2), sideAt(at));
  }
  return partner;
}

/** Numbers the vertices in the order of these corners; the other vertices get no label. */
function labelVertices(twin: Int32Array, corners: Int32Array): [Int32Array, number] {
  const { at, count } = findVertices(twin);
  const labels = new Int32Array(count).fill(NONE);
  let used = 0;
  for (const h of corners) if (labels[at[h]] === NONE) labels[at[h]] = used++;
  return [at.map((v) => labels[v]), used];
}

export function assemble(pattern: Pattern, monitor: Monitor, cut: Cutter): Assembly {
  const { first, gluings } = pattern;
  const partner = pairSides(pattern);
  const folds = partner.reduce((sum, other, own) => sum + +(other === own), 0);
  const count = first.length - 1;
  const triangleCount = partner.length + folds - 2 * count;
  const firstTriangle = new Int32Array(count + 1);
  const polygonOf = new Int32Array(triangleCount);
  const corner = new Int32Array(3 * triangleCount);
  const side = new Int32Array(3 * triangleCount).fill(NONE);
  const twin = new Int32Array(3 * triangleCount).fill(NONE);
  const onSide = new Int32Array(partner.length).fill(NONE);
  const atCorner = new Int32Array(partner.length);

  for (let p = 0; p < count; p++) {
    if (p % 512 === 511) checkpoint(monitor, "checking polygons", p, count);
    const isFolded = (i: number): boolean => partner[first[p] + i] === first[p] + i;
    const { triangles, listed } = cut(p, isFolded);
    const offset = 3 * firstTriangle[p];
    firstTriangle[p + 1] = firstTriangle[p] + listed.length - 2;
    triangles.corner.forEach((from, k) => {
      const h = offset + k;
      polygonOf[triangleOf(h)] = p;
      corner[h] = from;
      if (from === 0 || listed[from - 1] !== listed[from]) atCorner[first[p] + listed[from]] = h;
      if (triangles.twin[k] >= 0) return void (twin[h] = offset + triangles.twin[k]);
      const to = triangles.corner[next(k)];
      side[h] = listed[(from + 1) % listed.length === to ? from : to];
      const own = first[p] + side[h];
      // The second half of a folded side finds the first here.
      if (partner[own] !== NONE && onSide[partner[own]] !== NONE) {
        glue(twin, h, onSide[partner[own]]);
      }
      onSide[own] = h;
    });
  }

  const glued = new Int32Array(gluings.length / 4).map(
    (_, g) => onSide[first[gluings[4 * g]] + gluings[4 * g + 1]],
  );
  const [label, vertexCount] = labelVertices(twin, atCorner);
  return { firstTriangle, polygonOf, corner, side, twin, label, vertexCount, glued };
}
