import { restoreDelaunay } from "@portalgon/flips/internal";
import type { Monitor } from "@portalgon/geometry";
import type { Point } from "@portalgon/geometry/internal";
import { resized } from "@portalgon/surface/internal/edits";
import { anglesAboutEdge, edgeCycle, type MeshTriangles } from "@portalgon/surface/internal/mesh";
import type { Source } from "@portalgon/surface/internal/source";
import {
  type Connectivity,
  glue,
  next,
  NONE,
  planeOf,
  type Triangulation,
} from "@portalgon/surface/internal/triangulation";

// The tufted cover of Sharp and Crane (2020). Every face gets a front and a back, and round each
// edge the sides that face each other are glued. The result is closed and oriented whatever the
// mesh was, so every edge can be flipped. On an oriented manifold it is the double: the surface
// glued to its mirror image along the boundary.

/** Whether the edge of a half-edge stays unglued. */
export type IsOpen = (h: number) => boolean;

/** The reverse of h on the back of its triangle. The backs follow the `count` front half-edges. */
function backOf(h: number, count: number): number {
  return count + h + 2 - 2 * (h % 3);
}

/**
 * A front and a back for each triangle, joined across clashing edges and along the boundary,
 * except where that stays open.
 */
function twoSided(
  { twin, label }: Connectivity,
  isOpen: IsOpen,
  clashes: (h: number) => boolean = () => false,
): Connectivity {
  const count = twin.length;
  const both = { twin: new Int32Array(2 * count), label: new Int32Array(2 * count) };
  both.label.set(label);
  for (let h = 0; h < count; h++) {
    const back = backOf(h, count);
    const g = twin[h] === NONE ? h : twin[h];
    const crosses = g === h || clashes(h);
    both.label[back] = label[next(h)];
    both.twin[h] = crosses ? backOf(g, count) : g;
    both.twin[back] = crosses ? g : backOf(g, count);
    if (twin[h] === NONE && isOpen(h)) both.twin[h] = both.twin[back] = NONE;
  }
  return both;
}

/** The double of a portalgon, before it is solved. */
export function doubled(source: Source, isOpen: IsOpen): Source {
  const { twin, label } = twoSided(source, isOpen);
  const count = source.twin.length;
  // Reflected in the x axis, and run backwards.
  const mirror = ({ x, y }: Point): Point => ({ x: -x, y });
  return {
    ...source,
    twin,
    label,
    sides(t, exponent) {
      const [a, b, c] = source.sides(t % (count / 3), exponent);
      return 3 * t < count ? [a, b, c] : [mirror(c), mirror(b), mirror(a)];
    },
    cotangents() {
      const front = source.cotangents();
      const cot = new Float64Array(2 * count);
      for (let h = 0; h < count; h++) cot[h] = cot[backOf(h, count)] = front.cot[h];
      const area = new Float64Array(cot.length / 3).map((_, t) => front.area[t % (count / 3)]);
      return { ...front, twin: twin.slice(), label: label.slice(), cot, area };
    },
  };
}

/** The double of a triangulation, as a new one, flipped to Delaunay. */
export function delaunayDouble(s: Triangulation, isOpen: IsOpen, monitor: Monitor): Triangulation {
  const plane = planeOf(s);
  const rest = { ...twoSided(s, isOpen), log: undefined, fixed: undefined };
  const both: Triangulation =
    s.kind === "big"
      ? { ...s, ...rest, side: s.side.slice() }
      : { ...s, ...rest, side: resized(s.side, 2 * s.side.length) };
  for (let h = s.twin.length; h < both.twin.length; h++) {
    const front = plane.side(s, backOf(h - s.twin.length, 0));
    plane.setSide(both, h, { x: plane.neg(front).x, y: front.y });
  }
  restoreDelaunay(both, monitor);
  return both;
}

/** The tufted cover of a mesh. `crowded` has a half-edge of each edge with more than two faces. */
export function tufted(
  mesh: MeshTriangles,
  crowded: readonly number[],
  isOpen: IsOpen,
): MeshTriangles {
  const { label, face } = mesh;
  const count = label.length;
  const { twin, label: labels } = twoSided(
    mesh,
    isOpen,
    (h) => label[h] !== label[next(mesh.twin[h])],
  );
  for (const first of crowded) {
    const unsorted = edgeCycle(mesh.twin, first);
    const withAngles = anglesAboutEdge(mesh, unsorted).map((angle, i) => [angle, unsorted[i]]);
    const cycle = withAngles.sort(([a], [b]) => a - b).map(([, h]) => h);
    if (isOpen(first)) {
      for (const h of cycle) twin[h] = twin[backOf(h, count)] = NONE;
      continue;
    }
    // The side of a face that runs along the axis looks towards larger angles.
    const isAlong = (h: number): boolean => label[h] === label[first];
    cycle.forEach((h, i) => {
      const g = cycle[(i + 1) % cycle.length];
      glue(twin, isAlong(h) ? h : backOf(h, count), isAlong(g) ? backOf(g, count) : g);
    });
  }
  const triangles = count / 3;
  const faces = new Int32Array(2 * triangles);
  for (let t = 0; t < triangles; t++) faces[t] = faces[triangles + t] = face ? face[t] : t;
  return { ...mesh, twin, label: labels, face: faces };
}
