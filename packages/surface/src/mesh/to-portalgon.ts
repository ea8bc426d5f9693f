import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { NONE, triangleOf } from "../triangulation/connectivity.js";
import type { MeshInput, Polygon, Portalgon, Repair, Side } from "../input.js";
import { exactTriangle } from "./exact-triangle.js";
import { meshSource } from "./source.js";

/** The root of `square` · 4^unit, as an expression. */
function lengthOf(square: bigint, unit: number): string {
  for (; square % 4n === 0n; square /= 4n) unit++;
  return unit === 0 ? `sqrt(${square})` : `sqrt(${square})*2^${unit}`;
}

/** A mesh's own triangles, once repaired, as a portalgon with exact lengths. */
export function meshToPortalgon(
  mesh: MeshInput,
  options: Monitor = {},
): Required<Portalgon> & { readonly repairs: readonly Repair[] } {
  const { positions, label, twin, repairs } = meshSource(mesh, options);
  const polygons: Polygon[] = [];
  const labels: number[][] = [];
  const gluings: [Side, Side][] = [];
  const sideAt = (h: number): Side => [triangleOf(h), h % 3];
  for (let t = 0; 3 * t < twin.length; t++) {
    if (t % 1024 === 0) checkpoint(options, "measuring", t, twin.length / 3);
    const { squares, unit } = exactTriangle(positions, label, t);
    const [a, b, c] = squares.map((square) => lengthOf(square, unit));
    polygons.push({ lengths: [a, b, c] });
    labels.push([...label.subarray(3 * t, 3 * t + 3)]);
  }
  twin.forEach((g, h) => g !== NONE && g >= h && gluings.push([sideAt(h), sideAt(g)]));
  return { polygons, gluings, labels, repairs };
}
