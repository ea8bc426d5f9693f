import { PortalgonError } from "@portalgon/geometry";
import type { MeshBuilder } from "../mesh/builder.js";
import { Accessors } from "./accessors.js";
import { Buffers, type ReadResource } from "./buffers.js";
import { checkExtensions, DRACO, VISIBILITY } from "./extensions.js";
import { type Entry, openGltf } from "./file.js";
import { isMirror, type Matrix, stretchOf } from "./matrix.js";
import {
  instanceCount,
  instanceMatrices,
  jointMatrices,
  mainMatrix,
  morphed,
  moved,
} from "./pose.js";
import { largestIn, type Primitive, readPrimitive } from "./primitive.js";
import { type PlacedMesh, Scene } from "./scene.js";

const TRIANGLES = 4;
const STRIP = 5;
const FAN = 6;
/** A small file can place one mesh a great many times. Counts vertices, indices and primitives. */
const MOST_PLACED = 2 ** 26;
const COST_OF_PRIMITIVE = 256;
const SINGLE_PRECISION = 2 ** -23;

/** A primitive that has faces. */
interface Piece {
  readonly primitive: Entry;
  readonly mode: number;
  /** Whether the piece before has placed the same points. */
  readonly sharesPoints: boolean;
}

/** The pieces of a mesh, and what one copy of them counts towards the limit. */
function piecesOf(mesh: Entry, accessors: Accessors): { pieces: Piece[]; cost: number } {
  const pieces: Piece[] = [];
  const countOf = (accessor: number): number => accessors.entry(accessor).whole("count");
  let cost = 0;
  let lastPoints: string | undefined;
  for (const i of mesh.list("primitives").keys()) {
    const primitive = mesh.item("primitives", i);
    const attributes = primitive.child("attributes");
    const mode = primitive.whole("mode", TRIANGLES);
    if (mode > FAN) throw primitive.fault("mode", `there is no mode ${mode}`);
    cost += COST_OF_PRIMITIVE;
    if (mode < TRIANGLES || !attributes.has("POSITION")) continue;
    const position = attributes.whole("POSITION");
    const isPacked = primitive.extension(DRACO) !== undefined;
    // All that decides where the points are. Draco packs each primitive's points by themselves.
    const points = [
      position,
      attributes.whole("JOINTS_0", 0),
      attributes.whole("WEIGHTS_0", 0),
    ].join();
    const sharesPoints = points === lastPoints && !isPacked && !primitive.has("targets");
    cost += (sharesPoints ? 0 : countOf(position)) + countOf(primitive.whole("indices", position));
    // Draco gives triangles, whatever it was given.
    pieces.push({ primitive, mode: isPacked ? TRIANGLES : mode, sharesPoints });
    lastPoints = isPacked || primitive.has("targets") ? undefined : points;
  }
  return { pieces, cost };
}

function addPoints(points: Float64Array, { primitive }: Piece, mesh: MeshBuilder): void {
  const bad = points.findIndex((x) => !Number.isFinite(x));
  if (bad >= 0) {
    const cause = `vertex ${Math.floor(bad / 3)} is not at a finite place`;
    throw new PortalgonError("number", cause, primitive.path);
  }
  for (let i = 0; i < points.length; i += 3) mesh.vertex(points[i], points[i + 1], points[i + 2]);
}

/** The piece's points are the last that the mesh was given. */
function addFaces(
  { points, indices }: Primitive,
  { mode, primitive }: Piece,
  mirror: boolean,
  mesh: MeshBuilder,
): void {
  const count = points.length / 3;
  const corners = indices?.length ?? count;
  const at = (i: number): number => {
    const v = indices ? indices[i] : i;
    if (v < count) return mesh.vertexCount - count + v;
    throw new PortalgonError("mesh", `there is no vertex ${v}: there are ${count}`, primitive.path);
  };
  if (mode === TRIANGLES && corners % 3 !== 0) {
    throw new PortalgonError("mesh", `${corners} corners make no whole triangles`, primitive.path);
  }
  for (let i = 0; i + 2 < corners; i += mode === TRIANGLES ? 3 : 1) {
    const [a, b, c] = [at(mode === FAN ? 0 : i), at(i + 1), at(i + 2)];
    if (mode === STRIP) mesh.stripTriangle(a, b, c, mirror !== (i % 2 === 1));
    else mesh.triangle(a, mirror ? c : b, mirror ? b : c);
  }
}

/** Adds a scene's meshes to one mesh. */
class Placer {
  /** For each piece placed, how far rounding may have moved its points, and how many they are. */
  private readonly roundings: { rounding: number; count: number }[] = [];
  /** Whether some coordinates no longer show how they were stored. */
  private isRoundingHidden = false;

  constructor(
    private readonly root: Entry,
    private readonly scene: Scene,
    private readonly accessors: Accessors,
    private readonly mesh: MeshBuilder,
  ) {}

  private noteRounding({ points, step }: Primitive, placed: Float64Array, matrix: Matrix): void {
    const stretch = stretchOf(matrix);
    const size = stretch * largestIn(points) + largestIn(placed);
    const rounding = SINGLE_PRECISION * size + (Math.sqrt(3) / 2) * stretch * step;
    this.roundings.push({ rounding, count: points.length });
    this.isRoundingHidden ||= step > 0 || placed.some((x) => Math.fround(x) !== x);
  }

  async place(placed: PlacedMesh, pieces: readonly Piece[]): Promise<void> {
    const { root, scene, accessors, mesh } = this;
    const skin = placed.node?.has("skin")
      ? root.item("skins", placed.node.whole("skin"))
      : undefined;
    const joints = skin && (await jointMatrices(skin, scene, accessors));
    const shapes: [Piece, Primitive][] = [];
    for (const piece of pieces) {
      const read = await readPrimitive(piece.primitive, accessors, skin !== undefined);
      shapes.push([
        piece,
        { ...read, points: await morphed(read.points, piece.primitive, placed, accessors) },
      ]);
    }
    for (const matrix of await instanceMatrices(placed, accessors)) {
      for (const [piece, shape] of shapes) {
        // The format has a skinned mesh follow its joints alone, and not its node.
        const matrices = joints && shape.influences.length > 0 ? joints : [matrix];
        const main = mainMatrix(matrices, shape.influences);
        if (!piece.sharesPoints) {
          const points = moved(shape.points, matrices, shape.influences, piece.primitive.path);
          addPoints(points, piece, mesh);
          this.noteRounding(shape, points, main);
        }
        // The format takes the winding from the node, never from a joint. But a skinned mesh ignores
        // its node's mirror unless the joints share it.
        addFaces(shape, piece, isMirror(matrix) && isMirror(main), mesh);
      }
    }
  }

  /**
   * One rounding for the whole scene: twice that of the median point, at most. A coarse backdrop
   * then does not weld the fine features of the model in front of it.
   */
  rounding(): number {
    if (!this.isRoundingHidden) return 0;
    const sorted = this.roundings.sort((a, b) => a.rounding - b.rounding);
    let below = sorted.reduce((sum, { count }) => sum + count, 0) / 2;
    const median = sorted.find(({ count }) => (below -= count) < 0)?.rounding ?? 0;
    return Math.min(2 * median, sorted.at(-1)!.rounding, Number.MAX_VALUE);
  }
}

/** glTF 2 or GLB: the triangles of the default scene, as a viewer shows them before any animation. */
export async function readGltf(
  bytes: Uint8Array,
  mesh: MeshBuilder,
  readResource?: ReadResource,
): Promise<void> {
  const file = openGltf(bytes);
  checkExtensions(file.root);
  const accessors = new Accessors(file.root, new Buffers(file, readResource));
  const scene = new Scene(file.root);
  if (scene.hidden.length > 0) {
    if (scene.meshes.length === 0) {
      throw new PortalgonError(
        "mesh",
        `every mesh is hidden by ${VISIBILITY}`,
        scene.hidden[0].path,
      );
    }
    mesh.warn(`left out the meshes hidden by ${VISIBILITY}: ${scene.hidden.length}`);
  }
  let total = 0;
  const planned = scene.meshes.map((placed) => {
    const { pieces, cost } = piecesOf(placed.mesh, accessors);
    total += Math.max(1, cost) * instanceCount(placed, accessors);
    if (total <= MOST_PLACED) return { placed, pieces };
    const cause = `the scene is past the limit of ${MOST_PLACED} vertices and indices`;
    throw new PortalgonError("limit", cause, placed.mesh.path);
  });
  const placer = new Placer(file.root, scene, accessors, mesh);
  for (const { placed, pieces } of planned) await placer.place(placed, pieces);
  mesh.rounding = placer.rounding();
}
