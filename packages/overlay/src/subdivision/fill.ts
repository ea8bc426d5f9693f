import { PortalgonError } from "@portalgon/geometry";
import { NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import { firstBeside } from "../trace/beside.js";
import type { Layers } from "../trace/layers.js";
import { areaFractions } from "./areas.js";
import type { Faces } from "./faces.js";
import type { Pieces } from "./pieces.js";
import { Places, type SetAtCorner } from "./places.js";

/** The faces in an input triangle may miss its area by this part of the triangles that its edges cross. */
const MISFIT = 2 ** -16;
/** Or by this part of the whole surface. */
const NEGLIGIBLE = 2 ** -30;

/** Refuses faces that do not fill the input's triangles. `missing` is the area that they leave. */
function checkFilled(
  missing: Float64Array,
  { common }: Layers,
  pieces: Pieces,
  wholes: Float64Array,
): void {
  const scale = new Float64Array(missing.length);
  for (let h = 0; h < common.length; h++) {
    if (common[h] !== NONE) scale[triangleOf(h)] += wholes[triangleOf(common[h])];
  }
  for (let end = 0; end < 2 * pieces.count; end++) {
    const h = pieces.inputEdge[end];
    if (h !== NONE) scale[triangleOf(h)] += wholes[pieces.triangle[end >> 1]];
  }
  for (let t = 0; t < missing.length; t++) {
    if (Math.abs(missing[t]) <= MISFIT * scale[t] + NEGLIGIBLE) continue;
    const cause = `the faces that were found in the input's triangle ${t} do not fill it`;
    throw new PortalgonError("precision", cause, "common subdivision");
  }
}

/** The input triangle that each face lies in, and the face's part of the whole area. */
export function fillInput(
  layers: Layers,
  pieces: Pieces,
  faces: Faces,
  setAtCorner: SetAtCorner,
): { inputTriangles: Int32Array; areas: Float64Array } {
  const [room, wholes] = [areaFractions(layers.upper), areaFractions(layers.lower)];
  const missing = room.slice();
  const inputTriangles = new Int32Array(faces.count);
  const areas = new Float64Array(faces.count);
  const place = new Places(1);
  const beyondSlivers = (face: number): number =>
    firstBeside(
      layers,
      faces.inputEdge[face],
      faces.inputPart[face],
      (t) => areas[face] <= 2 * room[t],
    );
  for (let face = 0; face < faces.count; face++) {
    const h = faces.inputEdge[face];
    const whole = wholes[faces.triangle[face]];
    areas[face] = faces.share[face] * whole;
    if (h === NONE) setAtCorner(place, 0, 3 * faces.triangle[face]);
    let t = h === NONE ? place.triangles[0] : triangleOf(h);
    // Rounding can swap the two long sides of a sliver. The face beside it then seems to be in it.
    if (h !== NONE && areas[face] > 2 * room[t] + NEGLIGIBLE * whole) t = beyondSlivers(face);
    missing[(inputTriangles[face] = t)] -= areas[face];
  }
  checkFilled(missing, layers, pieces, wholes);
  return { inputTriangles, areas };
}
