import type { Monitor } from "@portalgon/geometry";
import { findVertices, NONE } from "../triangulation/connectivity.js";
import type { MeshInput, Repair } from "../input.js";
import type { MeshSource } from "../source/source.js";
import { removeZeroArea } from "./degenerate.js";
import { edgeCycle } from "./edges.js";
import { exactTriangle, sidesOnGrid } from "./exact-triangle.js";
import { linkFans } from "./fans.js";
import { orient } from "./orient.js";
import { repairsOf } from "./repairs.js";
import { linkDistinctFaces } from "./repeats.js";
import { type ShapeArrays, measureShapes } from "./shapes.js";
import { detachLabels, meshTriangles, type MeshTriangles } from "./triangles.js";
import { noticeSeams } from "./weld/notice.js";

/** The source on glued triangles, once those of no area are removed. It takes their arrays. */
export function sourceOnTriangles(mesh: MeshTriangles, scratch?: ShapeArrays): MeshSource {
  let shapes = measureShapes(mesh, scratch);
  let { numbering } = mesh;
  if (shapes.zeroArea.length > 0) {
    detachLabels(mesh);
    numbering = numbering.joined(removeZeroArea(mesh, shapes.zeroArea));
    shapes = measureShapes(mesh, shapes);
  }
  const { twin, label, positions, face } = mesh;
  const { extent } = shapes;
  // The search for triangles of no area has measured them all, so the first caller gets those arrays.
  const unclaimed = [shapes];
  return {
    kind: "mesh",
    twin,
    label,
    positions,
    mesh: mesh.given,
    vertexCount: positions.length / 3,
    repairs: repairsOf(mesh.tally),
    polygonOf: (t) => (face ? face[t] : t),
    numbering,
    extent: () => extent,
    sides: (t, unit) => sidesOnGrid(exactTriangle(positions, label, t), unit),
    cotangents() {
      const { cot, area, exponent } = unclaimed.pop() ?? measureShapes(mesh);
      return { twin: twin.slice(), label: label.slice(), cot, area, exponent };
    },
  };
}

/** The gluing splits a non-manifold vertex by itself, and the parts share its label. */
function splitVertices({ twin, label, vertexCount }: MeshSource): Repair[] {
  const fans = new Int32Array(vertexCount);
  let count = 0;
  for (const h of findVertices(twin).corner) if (++fans[label[h]] === 2) count++;
  return repairsOf({ "non-manifold-vertex": count });
}

/** Glues what can be glued, and cuts the other edges open. */
function linkAndMend(mesh: MeshTriangles, monitor: Monitor): void {
  const { crowded, clashing } = linkDistinctFaces(mesh, monitor);
  for (const h of crowded) for (const g of edgeCycle(mesh.twin, h)) mesh.twin[g] = NONE;
  mesh.tally["non-manifold-edge"] = crowded.length;
  if (clashing) orient(mesh);
}

/** Checks a mesh, typed or not, and repairs it into an oriented surface of triangles with area. */
export function meshSource(input: MeshInput, monitor: Monitor = {}): MeshSource {
  const mesh = meshTriangles(input, monitor);
  // Fresh memory costs as much as the work done in it, so two stages share it.
  const { length } = mesh.label;
  const scratch = { cot: new Float64Array(length), area: new Float64Array(Math.ceil(length / 2)) };
  const [neighbours, halfEdges] = [scratch.cot, scratch.area].map(
    ({ buffer }) => new Int32Array(buffer),
  );
  const isManifold = !!mesh.weld?.twin || linkFans(mesh, { halfEdges, neighbours });
  if (!isManifold) linkAndMend(mesh, monitor);
  noticeSeams(mesh, monitor);
  const source = sourceOnTriangles(mesh, scratch);
  if (isManifold && source.repairs.length === 0) return source;
  return { ...source, repairs: [...source.repairs, ...splitVertices(source)] };
}
