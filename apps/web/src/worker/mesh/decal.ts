import type { Decal, MeshPoint } from "@portalgon/geodesics";
import { significant } from "../../ui/words.js";
import type { Hit, ToolResult } from "./solid.js";
import type { MeshStudy } from "./study.js";

/** As a part of the radius of the mesh. */
const DECAL_RADIUS = 0.26;

/** Whether the face that was hit shows the picture from behind, as when it winds inward. */
function isMirrored({ positions, uv, faces }: Decal, { face, right, up }: Hit): boolean {
  const areaOf = ([[ax, ay], [bx, by], [cx, cy]]: number[][]): number =>
    (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
  const onScreen = (corner: number): number[] =>
    [right, up].map((axis) => axis.reduce((sum, x, k) => sum + x * positions[3 * corner + k], 0));
  const inPicture = (corner: number): number[] => [uv[2 * corner], uv[2 * corner + 1]];
  let agreement = 0;
  faces.forEach((other, t) => {
    if (other !== face) return;
    const corners = [3 * t, 3 * t + 1, 3 * t + 2];
    agreement += areaOf(corners.map(onScreen)) * areaOf(corners.map(inPicture));
  });
  return agreement < 0;
}

export function decalAt({ base }: MeshStudy, centre: MeshPoint, hit: Hit): ToolResult {
  const radius = DECAL_RADIUS * base.ball.radius;
  const decal = base.geodesics.logMap(centre, { radius, direction: hit.right }).decal();
  const isFlipped = isMirrored(decal, hit);
  const uv = Float32Array.from(decal.uv, (x, i) => (isFlipped && i % 2 === 1 ? 1 - x : x));
  return {
    reading: ["Decal of radius ", significant(radius, 4)],
    patch: { corners: base.ball.inside(decal.positions), uv },
  };
}
