import type { Monitor } from "@portalgon/geometry";
import { findVertices, NONE, prev } from "../connectivity.js";
import type { Mesh, Repair } from "../input.js";
import type { MeshSource } from "../source.js";
import { removeFlatTriangles } from "./degenerate.js";
import { edgeCycle, linkEdges } from "./edges.js";
import { exactTriangle, sidesOnGrid } from "./exact-triangle.js";
import { orient } from "./orient.js";
import { repairsOf } from "./repairs.js";
import { measureShapes } from "./shapes.js";
import { meshTriangles, type MeshTriangles } from "./triangles.js";

/** The source on glued triangles, once those of no area are removed. It takes their arrays. */
export function sourceOnTriangles(mesh: MeshTriangles): MeshSource {
  let shapes = measureShapes(mesh);
  let standIn: Int32Array | undefined;
  if (shapes.flat.length > 0) {
    standIn = removeFlatTriangles(mesh, shapes.flat);
    shapes = measureShapes(mesh, shapes.side.subarray(0, 2 * mesh.label.length));
  }
  const { twin, label, positions, face } = mesh;
  const { extent, exponent } = shapes;
  // The check for flat triangles has made the first copy already.
  const spare = [shapes.side];
  return {
    kind: "mesh",
    twin,
    label,
    positions,
    vertexCount: positions.length / 3,
    repairs: repairsOf(mesh.tally),
    polygonOf: (t) => (face ? face[t] : t),
    standIn: (v) => (standIn ? standIn[v] : v),
    extent: () => extent,
    sides: (t, unit) => sidesOnGrid(exactTriangle(positions, label, t), unit),
    doubles() {
      const side = spare.pop() ?? measureShapes(mesh).side;
      return { kind: "double", twin: twin.slice(), label: label.slice(), side, exponent };
    },
  };
}

/** Whether one fan of triangles at each label accounts for every corner. */
function hasOneFanEach(twin: Int32Array, label: Int32Array, count: number): boolean {
  const start = new Int32Array(count).fill(NONE);
  for (let h = 0; h < twin.length; h++) start[label[h]] = h;
  for (let h = twin.indexOf(NONE); h >= 0; h = twin.indexOf(NONE, h + 1)) start[label[h]] = h;
  let corners = 0;
  for (let v = 0; v < count; v++) {
    for (let h = start[v]; h !== NONE; corners++) {
      h = twin[prev(h)];
      if (h === start[v]) h = NONE;
    }
  }
  return corners === twin.length;
}

/** The gluing splits a non-manifold vertex by itself, and the parts share its label. */
function splitVertices({ twin, label, vertexCount }: MeshSource): Repair[] {
  if (hasOneFanEach(twin, label, vertexCount)) return [];
  const fans = new Int32Array(vertexCount);
  let count = 0;
  for (const h of findVertices(twin).corner) if (++fans[label[h]] === 2) count++;
  return repairsOf({ "non-manifold-vertex": count });
}

/** Checks a mesh, typed or not, and repairs it into an oriented surface of triangles with area. */
export function meshSource(input: Mesh, monitor: Monitor = {}): MeshSource {
  const mesh = meshTriangles(input, monitor);
  const { crowded, clashing } = linkEdges(mesh);
  for (const h of crowded) for (const g of edgeCycle(mesh.twin, h)) mesh.twin[g] = NONE;
  mesh.tally["non-manifold-edge"] = crowded.length;
  if (clashing) orient(mesh);
  const source = sourceOnTriangles(mesh);
  return { ...source, repairs: [...source.repairs, ...splitVertices(source)] };
}
