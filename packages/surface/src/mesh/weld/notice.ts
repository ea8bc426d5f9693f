import type { Monitor } from "@portalgon/geometry";
import { NONE } from "../../triangulation/connectivity.js";
import { linkEdges } from "../edges.js";
import { linkedByLabels, oneSideOf } from "../repeats.js";
import { samePosition } from "../space.js";
import type { MeshTriangles } from "../triangles.js";
import { boundaryOf, gatherCorners } from "./boundary.js";
import { firstEqualVertices } from "./equal.js";
import { findJunctions, type OpenTriangles } from "./junctions.js";
import { roundingSlack } from "./rounding.js";

function hasDouble(positions: Float64Array, v: number): boolean {
  const x = positions[3 * v];
  for (let w = 0; 3 * w < positions.length; w++) {
    if (positions[3 * w] === x && w !== v && samePosition(positions, v, w)) return true;
  }
  return false;
}

/**
 * Counts the faces that welding would drop, where the back of a two-sided export has vertices of
 * its own. An export doubles all faces or appends the copies, so the last triangle tells whether
 * to look, and other meshes pay almost nothing.
 */
function noticeRepeats(mesh: MeshTriangles, monitor: Monitor): void {
  const { positions, label, face } = mesh;
  if (!label.subarray(-3).every((v) => hasDouble(positions, v))) return;
  const first = firstEqualVertices(positions);
  const linked = linkedByLabels(
    positions,
    label.map((v) => first[v]),
  );
  const oneSide = linked.crowded.length > 0 && oneSideOf({ ...linked, face }, label, monitor);
  if (!oneSide) return;
  // The triangles that stay come in their order.
  const faces = new Set<number>();
  for (let h = 0, kept = 0; h < label.length; h += 3) {
    if ([0, 1, 2].every((i) => label[h + i] === oneSide[kept + i])) kept += 3;
    else faces.add(face ? face[h / 3] : h / 3);
  }
  mesh.tally["unwelded-repeat"] = faces.size;
}

/**
 * Counts the boundary vertices that coincide with others or lie on boundary edges, unless the caller
 * has settled `weld`.
 */
export function noticeSeams(mesh: MeshTriangles, monitor: Monitor): void {
  const { given, positions, label, twin, face } = mesh;
  if (given.weld === undefined) noticeRepeats(mesh, monitor);
  const boundary = given.weld === undefined ? boundaryOf(twin) : [];
  if (boundary.length === 0) return;
  const vertices = boundary.map((h) => label[h]);
  const slack = roundingSlack(positions, label, vertices, given.rounding);
  const copyOf = new Int32Array(positions.length / 3).fill(NONE);
  let count = 0;
  const note = (h: number, g: number): void => {
    if (copyOf[label[g]] === NONE) count++;
    copyOf[label[g]] = label[h];
  };
  gatherCorners(mesh, boundary, { slack, cracksOnly: true }, note, monitor);
  mesh.tally["open-seam"] = count;

  let closed: OpenTriangles = mesh;
  if (count > 0) {
    const joined = label.map((v) => (copyOf[v] === NONE ? v : copyOf[v]));
    closed = { positions, label: joined, twin: twin.slice(), face };
    linkEdges(closed);
  }
  const options = { slack, rounding: slack, canRefuse: false };
  mesh.tally["t-junction"] = findJunctions(closed, options, monitor)?.count;
}
