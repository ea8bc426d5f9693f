import { moveTriangle } from "@portalgon/surface/internal/edits";
import type { Plane, Triangulation } from "@portalgon/surface/internal/triangulation";

/** Drops the dead triangles, keeping the order of the rest. */
export function compact(plane: Plane, s: Triangulation, dead: Uint8Array): void {
  let count = 0;
  for (let t = 0; t < dead.length; t++) {
    if (dead[t]) continue;
    if (count < t) moveTriangle(plane, s, t, count);
    count++;
  }
  s.twin = s.twin.slice(0, 3 * count);
  s.label = s.label.slice(0, 3 * count);
  s.side = s.side.slice(0, (s.kind === "double" ? 6 : 3) * count);
}
