import { next, NONE, triangleOf } from "../triangulation/connectivity.js";
import { detachLabels, type MeshTriangles } from "./triangles.js";

/** Spreads a winding from face to face. Gives 1 on the triangles to turn over: in each component, the faces that are in the minority. */
function chooseTurns({ twin, label, face, tally }: MeshTriangles): Uint8Array {
  const UNSEEN = 2;
  const turned = new Uint8Array(twin.length / 3).fill(UNSEEN);
  const queue = new Int32Array(turned.length);
  // How many faces of this component agree with its first, and how many do not.
  const faces = [0, 0];
  let end = 0;
  // A face's triangles are consecutive, and turn together so that no cut runs through a face.
  const reach = (t: number, turn: number): void => {
    while (face && face[t - 1] === face[t]) t--;
    do {
      turned[t] = turn;
      queue[end++] = t++;
    } while (face && face[t - 1] === face[t]);
    faces[turn]++;
  };
  let reoriented = 0;
  for (let first = 0; first < turned.length; first++) {
    if (turned[first] !== UNSEEN) continue;
    faces[0] = faces[1] = end = 0;
    reach(first, 0);
    for (let i = 0; i < end; i++) {
      for (let h = 3 * queue[i]; h < 3 * queue[i] + 3; h++) {
        const g = twin[h];
        if (g === NONE || turned[triangleOf(g)] !== UNSEEN) continue;
        reach(triangleOf(g), turned[queue[i]] ^ +(label[g] === label[h]));
      }
    }
    if (faces[1] > faces[0]) for (let i = 0; i < end; i++) turned[queue[i]] ^= 1;
    reoriented += Math.min(faces[0], faces[1]);
  }
  tally.reoriented = reoriented;
  return turned;
}

/** Makes neighbours agree in winding, and cuts open the edges where they cannot. */
export function orient(mesh: MeshTriangles): void {
  const turned = chooseTurns(mesh);
  detachLabels(mesh);
  const { twin, label } = mesh;
  // Turning abc into acb exchanges sides 0 and 2.
  const afterTurning = (h: number): number => (turned[triangleOf(h)] ? h + 2 - 2 * (h % 3) : h);
  // Whether the neighbour across h would have to be turned over to agree with its triangle.
  const turnBeyond = (h: number): number =>
    turned[triangleOf(h)] ^ +(label[twin[h]] !== label[next(h)]);
  const glued = new Int32Array(twin.length);
  let cut = 0;
  for (let h = 0; h < twin.length; h++) {
    const g = twin[h];
    const clash = g !== NONE && turned[triangleOf(g)] !== turnBeyond(h);
    if (clash) cut++;
    glued[afterTurning(h)] = g === NONE || clash ? NONE : afterTurning(g);
  }
  for (let h = 0; h < twin.length; h += 3) {
    if (turned[h / 3]) [label[h + 1], label[h + 2]] = [label[h + 2], label[h + 1]];
  }
  mesh.twin = glued;
  mesh.tally["non-orientable-edge"] = cut / 2;
}
