import {
  NONE,
  place,
  placeDoubles,
  triangleOf,
  type Triangulation,
} from "@portalgon/surface/internal";

/** Drops the dead triangles, keeping the order of the rest. */
export function compact(s: Triangulation, dead: Uint8Array): void {
  const { twin, label } = s;
  const moved = new Int32Array(dead.length);
  let count = 0;
  dead.forEach((gone, t) => (moved[t] = gone ? NONE : count++));
  moved.forEach((to, from) => {
    if (to === NONE) return;
    for (let i = 0; i < 3; i++) {
      const g = twin[3 * from + i];
      twin[3 * to + i] = g === NONE ? NONE : 3 * moved[triangleOf(g)] + (g % 3);
      label[3 * to + i] = label[3 * from + i];
    }
    if (to === from) return;
    if (s.kind === "double") {
      s.side.copyWithin(6 * to, 6 * from, 6 * from + 6);
      s.onEdit?.({ before: [placeDoubles(s, 3 * from)], after: [placeDoubles(s, 3 * to)] });
    } else {
      s.side.copyWithin(3 * to, 3 * from, 3 * from + 3);
      s.onEdit?.({ before: [place(s, 3 * from)], after: [place(s, 3 * to)] });
    }
  });
  s.twin = twin.slice(0, 3 * count);
  s.label = label.slice(0, 3 * count);
  s.side = s.side.slice(0, (s.kind === "double" ? 6 : 3) * count);
}
