import { PortalgonError } from "@portalgon/geometry";
import type { MeshPoint, RaycastHit, SurfacePoint } from "../points.js";
import type { Faces } from "./faces.js";

interface FacePoint {
  readonly face: number;
  readonly barycentric: readonly number[];
}

export type PlainMeshPoint = MeshPoint | FacePoint;

/**
 * The face is found by its vertices. three.js counts `faceIndex` from the start of the index and
 * not of the `drawRange`, and a library that sorts the index changes it, so it is only a first guess.
 */
function pointOfHit(hit: RaycastHit, faces: Faces, name: string): FacePoint {
  const { face: corners, faceIndex, barycoord } = hit;
  if (!corners || !barycoord) {
    const cause =
      "the hit lacks a face or a barycoord, which older versions of three.js do not give; " +
      "pass hit.object.worldToLocal(hit.point.clone())";
    throw new PortalgonError("point", cause, name);
  }
  const vertices = [corners.a, corners.b, corners.c];
  const holds = (face: number): boolean => {
    const own = faces.verticesOf(face);
    return vertices.every((v) => own.includes(v));
  };
  let face = faceIndex ?? 0;
  if (!(face >= 0 && face < faces.count && holds(face))) {
    for (face = 0; face < faces.count && !holds(face);) face++;
  }
  if (face === faces.count) {
    const cause = `no face has the vertices ${vertices.join(", ")}, so the hit is on another geometry`;
    throw new PortalgonError("point", cause, name);
  }
  const own = faces.verticesOf(face);
  const barycentric = own.map(() => 0);
  [barycoord.x, barycoord.y, barycoord.z].forEach((weight, i) => {
    barycentric[own.indexOf(vertices[i])] += weight;
  });
  return { face, barycentric };
}

/** Any way of naming a point of a mesh other than by a vertex, as one of the two that are located. */
export function plainMeshPoint(point: SurfacePoint, faces: Faces, name: string): PlainMeshPoint {
  if ("barycentric" in point || "position" in point) return point as PlainMeshPoint;
  if ("point" in point) return pointOfHit(point, faces, name);
  if ("z" in point) return { position: [point.x, point.y, point.z] };
  const cause = "a point of a mesh is a vertex, a face with barycentric coordinates or a position";
  throw new PortalgonError("point", cause, name);
}
