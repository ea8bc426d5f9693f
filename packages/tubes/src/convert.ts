import type { Portalgon } from "@portalgon/surface";
import {
  type BigTriangulation,
  findComponents,
  findVertices,
  NONE,
  toPortalgon,
  triangleOf,
} from "@portalgon/surface/internal";
import { triangulate } from "./shortcuts.js";
import { addFace, type Face, type Region, Side, sidesIn } from "./tessellation.js";

/** A triangulation as one region. `sidesIn` lists its sides in the order of the half-edges. */
export function toRegion({ twin, label, side }: BigTriangulation): Region {
  const { at, corner } = findVertices(twin);
  const components = findComponents(twin);
  // As unsigned, NONE comes after every label.
  const least = new Uint32Array(components.count).fill(NONE);
  label.forEach((name, h) => {
    const c = components.of[triangleOf(h)];
    least[c] = Math.min(least[c], name >>> 0);
  });
  const vertices = Array.from(corner, (h) => ({
    label: label[h],
    origin: least[components.of[triangleOf(h)]],
    mark: undefined,
  }));
  const sides = side.map((vector, h) => new Side(vertices[at[h]], vector));
  sides.forEach((s, h) => (s.twin = twin[h] === NONE ? undefined : sides[twin[h]]));
  const region: Region = new Set();
  for (let h = 0; h < sides.length; h += 3) addFace(region, sides.slice(h, h + 3));
  return region;
}

/** The triangles of a whole surface, in order. */
export function toTriangulation(
  triangles: Iterable<Face>,
  exponent: number,
  guard: number,
): BigTriangulation {
  const sides = sidesIn(triangles);
  const index = new Map(sides.map((side, h) => [side, h]));
  return {
    kind: "big",
    twin: Int32Array.from(sides, ({ twin }) => (twin ? index.get(twin)! : NONE)),
    label: Int32Array.from(sides, ({ tail }) => tail.label),
    side: sides.map(({ vector }) => vector),
    exponent,
    guard,
  };
}

/** The same regions in new polygons, on the same vertices. */
export function copyRegions(regions: readonly Region[]): Region[] {
  const sides = regions.flatMap(sidesIn);
  const copyOf = new Map(sides.map((side) => [side, new Side(side.tail, side.vector)]));
  for (const [{ twin }, copy] of copyOf) copy.twin = twin && copyOf.get(twin);
  return regions.map((region) => {
    const copy: Region = new Set();
    for (const face of region) {
      addFace(
        copy,
        face.sides.map((side) => copyOf.get(side)!),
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
  const triangles = faces.flatMap((face) => triangulate(face, guard));
  const inner = Uint8Array.from(sidesIn(triangles), (side) => +!outline.has(side));
  const surface = toTriangulation(triangles, exponent, guard);
  return toPortalgon(surface, inner.includes(1) ? inner : undefined);
}
