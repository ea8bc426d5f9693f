import { PortalgonError } from "@portalgon/geometry";
import type { Accessors } from "./accessors.js";
import { INSTANCING } from "./extensions.js";
import type { Entry } from "./file.js";
import { addImage, compose, IDENTITY, type Matrix, product } from "./matrix.js";
import type { Primitive } from "./primitive.js";
import type { PlacedMesh, Scene } from "./scene.js";

// Where a viewer shows a primitive's points when no animation plays.

/** The points with each morph target added at its default weight. A node's weights beat its mesh's. */
export async function morphed(
  points: Float64Array,
  primitive: Entry,
  { node, mesh }: PlacedMesh,
  accessors: Accessors,
): Promise<Float64Array> {
  const owner = node?.has("weights") ? node : mesh;
  const weights = owner.list("weights");
  if (!weights.every(Number.isFinite)) throw owner.fault("weights", "expected finite numbers");
  let sums = points;
  for (const i of primitive.list("targets").keys()) {
    const [target, weight] = [primitive.item("targets", i), Number(weights[i] ?? 0)];
    if (weight === 0 || !target.has("POSITION")) continue;
    const offsets = await accessors.read(target.whole("POSITION"), "VEC3", points.length / 3);
    if (offsets.length !== points.length) {
      throw target.fault("POSITION", `expected ${points.length / 3} offsets, one for each vertex`);
    }
    sums = sums.map((x, k) => x + weight * offsets[k]);
  }
  return sums;
}

/** For each joint of a skin, the map from the mesh as it was bound to the scene. */
export async function jointMatrices(
  skin: Entry,
  scene: Scene,
  accessors: Accessors,
): Promise<Matrix[]> {
  const joints = skin.list("joints");
  if (joints.length === 0) throw skin.fault("joints", "expected at least one joint");
  const key = "inverseBindMatrices";
  const unbind = skin.has(key) ? await accessors.read(skin.whole(key), "MAT4") : undefined;
  if (unbind && unbind.length < 16 * joints.length) {
    throw skin.fault(key, `expected ${joints.length} matrices, one for each joint`);
  }
  return joints.map((joint, i) =>
    product(scene.matrixOf(joint), unbind ? [...unbind.subarray(16 * i, 16 * i + 16)] : IDENTITY),
  );
}

/** The points, each moved by the weighted mean of its joints' maps, or by the first map if it has none. */
export function moved(
  points: Float64Array,
  matrices: readonly Matrix[],
  influences: Primitive["influences"],
  place: string,
): Float64Array {
  const sums = new Float64Array(points.length);
  for (let v = 0; 3 * v < points.length; v++) {
    // Rounded weights seldom sum to 1, which would pull the point towards the origin.
    let total = 0;
    for (const { weights } of influences)
      for (let i = 4 * v; i < 4 * v + 4; i++) total += weights[i];
    if (total === 0) addImage(sums, 1, matrices[0], points, v);
    for (const { joints, weights } of total === 0 ? [] : influences) {
      for (let i = 4 * v; i < 4 * v + 4; i++) {
        if (weights[i] === 0) continue;
        const matrix = matrices[joints[i]];
        if (!matrix) throw new PortalgonError("mesh", `the skin has no joint ${joints[i]}`, place);
        addImage(sums, weights[i] / total, matrix, points, v);
      }
    }
  }
  return sums;
}

/** Of the maps that `moved` blends, the one with the most weight. A skin may list unused joints. */
export function mainMatrix(
  matrices: readonly Matrix[],
  influences: Primitive["influences"],
): Matrix {
  const totals = matrices.map(() => 0);
  for (const { joints, weights } of influences) {
    joints.forEach((joint, i) => joint in totals && (totals[joint] += weights[i]));
  }
  return matrices[totals.reduce((best, total, joint) => (total > totals[best] ? joint : best), 0)];
}

/** The accessors that place the copies of a node's mesh, by their names. */
function instanceAttributes({ node }: PlacedMesh): Entry | undefined {
  return node?.extension(INSTANCING)?.child("attributes");
}

/** How many copies of its mesh a node shows. */
export function instanceCount(placed: PlacedMesh, accessors: Accessors): number {
  const attributes = instanceAttributes(placed);
  const [name] = attributes?.keys() ?? [];
  return attributes && name ? accessors.entry(attributes.whole(name)).whole("count") : 1;
}

/** The map from the mesh to the scene, for each copy. */
export async function instanceMatrices(
  placed: PlacedMesh,
  accessors: Accessors,
): Promise<Matrix[]> {
  const attributes = instanceAttributes(placed);
  if (!attributes) return [placed.matrix];
  const length = instanceCount(placed, accessors);
  const column = async (name: string, absent: number[]): Promise<(i: number) => number[]> => {
    if (!attributes.has(name)) return () => absent;
    const width = absent.length;
    const values = await accessors.read(attributes.whole(name), width === 3 ? "VEC3" : "VEC4");
    if (values.length !== width * length)
      throw attributes.fault(name, `expected ${length} elements`);
    return (i) => [...values.subarray(width * i, width * (i + 1))];
  };
  const translation = await column("TRANSLATION", [0, 0, 0]);
  const rotation = await column("ROTATION", [0, 0, 0, 1]);
  const scale = await column("SCALE", [1, 1, 1]);
  return Array.from({ length }, (_, i) =>
    product(placed.matrix, compose(translation(i), rotation(i), scale(i))),
  );
}
