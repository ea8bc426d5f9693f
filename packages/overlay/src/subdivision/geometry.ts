import { type Atlas, pointAt, roundCoordinate } from "@portalgon/intrinsic/internal";
import type { MeshSource } from "@portalgon/surface/internal/source";
import { NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import { putPosition } from "../positions.js";
import type { Faces } from "./faces.js";
import { Places, type SetAtCorner } from "./places.js";

/** A vertex that is in no face stays where the mesh has it. */
export function positionsOf(source: MeshSource, { triangles, weights }: Places): Float64Array {
  const positions = new Float64Array(3 * triangles.length);
  positions.set(source.positions);
  for (let v = source.vertexCount; v < triangles.length; v++) {
    putPosition(source, triangles[v], weights, 3 * v, positions, v);
  }
  return positions;
}

/** The corners of all faces of a portalgon, in their polygons. */
export function coordinatesOf(
  { input }: Atlas,
  faces: Faces,
  setAtCorner: SetAtCorner,
): Float64Array {
  const coordinates = new Float64Array(6 * faces.count);
  const place = new Places(1);
  for (let i = 0; i < 3 * faces.count; i++) {
    const [h, part] = [faces.cornerEdge[i], faces.cornerPart[i]];
    if (h === NONE) setAtCorner(place, 0, 3 * faces.triangle[triangleOf(i)] + part);
    else place.setOnEdge(0, h, part);
    const { x, y } = pointAt(input.plane, input.corners(place.triangles[0]), [...place.weights]);
    coordinates[2 * i] = roundCoordinate(input, x);
    coordinates[2 * i + 1] = roundCoordinate(input, y);
  }
  return coordinates;
}

/** Colours triangles in an order that looks random, so that no two that share an edge match. */
export function colorTriangles(twin: Int32Array): Uint8Array {
  const colors = new Uint8Array(twin.length / 3);
  for (let t = 0; t < colors.length; t++) {
    let taken = 0;
    for (let h = 3 * t; h < 3 * t + 3; h++) {
      if (twin[h] !== NONE && twin[h] < 3 * t) taken |= 1 << colors[triangleOf(twin[h])];
    }
    let color = Math.imul(t, 0x9e3779b1) >>> 29;
    while (taken & (1 << color)) color = (color + 1) & 7;
    colors[t] = color;
  }
  return colors;
}
