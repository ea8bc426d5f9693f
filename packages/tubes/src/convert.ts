import type { Portalgon } from "@portalgon/surface";
import { toPortalgon } from "@portalgon/surface/internal/source";
import {
  type BigTriangulation,
  findComponents,
  findVertices,
  glue,
  NONE,
  triangleOf,
} from "@portalgon/surface/internal/triangulation";
import { addFace, glueAndShare } from "./cuts.js";
import { insertShortcuts } from "./shortcuts.js";
import {
  type Face,
  FaceSide,
  moveFaces,
  newVertex,
  Region,
  sidesIn,
  sidesOf,
  type Vertex,
} from "./tessellation.js";
import { EdgeVector } from "./vector.js";

/** A triangulation as one region. `sidesIn` lists its sides in the order of the half-edges. */
export function toRegion({ twin, label, side }: BigTriangulation, tick?: () => void): Region {
  const { at, corner } = findVertices(twin);
  const components = findComponents(twin);
  const vertices = Array.from(corner, (h) => newVertex(label[h], components.of[triangleOf(h)]));
  const sides = side.map(({ x, y }, h) => {
    tick?.();
    return new FaceSide(vertices[at[h]], new EdgeVector().set(x, y, 0));
  });
  twin.forEach((g, h) => {
    if (g < h) return;
    glueAndShare(sides[h], sides[g]);
  });
  const region = new Region();
  for (let h = 0; h < sides.length; h += 3) addFace(region, sides.slice(h, h + 3));
  return region;
}

/** The triangles of a whole surface, in order. */
export function toTriangulation(
  triangles: Iterable<Face>,
  exponent: number,
  guard: number,
  tick?: () => void,
): BigTriangulation {
  const sides = sidesIn(triangles);
  const twin = new Int32Array(sides.length).fill(NONE);
  const label = new Int32Array(sides.length);
  /** The half-edge of each side that comes before its twin. */
  const waiting = new Map<FaceSide | undefined, number>();
  const side = sides.map((own, h) => {
    const g = waiting.get(own.twin);
    if (g === undefined) waiting.set(own, h);
    else glue(twin, g, h);
    label[h] = own.tail.label;
    tick?.();
    return own.vector;
  });
  return { kind: "big", twin, label, side, exponent, guard };
}

/** The same regions in new polygons, on new vertices. */
export function copyRegions(regions: readonly Region[]): Region[] {
  const sides = regions.flatMap(sidesIn);
  const copyOf = new Map<FaceSide, FaceSide>();
  const vertices = new Map<Vertex, Vertex>();
  for (const side of sides) {
    const { x, y, scale } = side.edge;
    const tail = vertices.get(side.tail) ?? newVertex(side.tail.label, side.tail.component);
    vertices.set(side.tail, tail);
    const copy = new FaceSide(tail, new EdgeVector().set(x, y, scale), side.sign);
    const twin = side.twin && copyOf.get(side.twin);
    if (twin) glueAndShare(twin, copy);
    copyOf.set(side, copy);
  }
  return regions.map((region) => {
    const copy = new Region();
    for (const face of region) {
      addFace(
        copy,
        sidesOf(face).map((side) => copyOf.get(side)!),
      );
    }
    return copy;
  });
}

/** A whole surface as plain data, with its polygons in the order of the regions and their faces. */
export function regionsToPortalgon(
  regions: readonly Region[],
  exponent: number,
  guard: number,
): Required<Portalgon> {
  const faces = copyRegions(regions).flatMap((region) => [...region]);
  const outline = new Set(sidesIn(faces));
  const triangles = faces.flatMap((face) => {
    const polygon = moveFaces([face]);
    insertShortcuts(polygon, guard, () => {});
    return [...polygon];
  });
  const inner = Uint8Array.from(sidesIn(triangles), (side) => +!outline.has(side));
  const surface = toTriangulation(triangles, exponent, guard);
  return toPortalgon(surface, inner.includes(1) ? inner : undefined);
}
