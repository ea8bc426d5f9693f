import type { Geodesics, SurfacePoint } from "@portalgon/geodesics";
import { exactNumber, PortalgonError } from "@portalgon/geometry";
import type { ExactPortalgon, SurfaceInput } from "@portalgon/surface";
import { rounded } from "./format.js";
import { warn } from "./terminal.js";

const MOST_QUOTED = 40;
/** A position that misses the mesh by less than this part of its size was meant to be on it. */
const ROUNDING = 1e-6;

export const POINTS_HELP = `Points:
  v12          vertex 12
  3:x,y        in the coordinates of polygon 3; numbers as in the file, such as 1/3
  3:a,b,c      on a mesh: in face 3, with a weight for each of its corners
  x,y,z        on a mesh: the point nearest to this position`;

/** A point as `POINTS_HELP` spells it. `flag` is the option to blame. */
export function parsePoint(text: string, surface: SurfaceInput, flag: string): SurfacePoint {
  const vertex = /^\s*v(\d+)\s*$/.exec(text);
  if (vertex) return { vertex: Number(vertex[1]) };
  const [, index, list] = /^\s*(?:(\d+)\s*:)?([^:]*)$/.exec(text) ?? [];
  const words = list?.split(",").map((word) => word.trim()) ?? [];
  const isMesh = "positions" in surface;
  if (!isMesh && index && words.length === 2) {
    return { polygon: Number(index), x: words[0], y: words[1] };
  }
  if (isMesh && (index ? words.length >= 3 : words.length === 3)) {
    const numbers = words.map((word) => exactNumber(word, { place: flag }).toNumber());
    return index ? { face: Number(index), barycentric: numbers } : { position: numbers };
  }
  const forms = isMesh ? "a mesh, as v12, 3:a,b,c or x,y,z" : "a portalgon, as v12 or 3:x,y";
  const found = JSON.stringify(text.slice(0, MOST_QUOTED));
  throw new PortalgonError("point", `expected a point of ${forms}, found ${found}`, flag);
}

/** Says how far each position was moved to reach the mesh, unless that is only rounding. */
export function noteSnaps(paths: Pick<Geodesics, "locate">, points: readonly SurfacePoint[]): void {
  for (const point of points) {
    if (!("position" in point)) continue;
    const { snapDistance } = paths.locate(point);
    if (snapDistance <= ROUNDING * Math.hypot(...point.position)) continue;
    warn(
      `${point.position.join(",")} is ${rounded(snapDistance)} off the mesh; the nearest point is used`,
    );
  }
}

/** The numbers of a direction, which the library counts. */
export function parseDirection(text: string, surface: SurfaceInput): number[] {
  const { field } = surface as ExactPortalgon;
  return text
    .split(",")
    .map((word) => exactNumber(word.trim(), { field, place: "direction" }).toNumber());
}
