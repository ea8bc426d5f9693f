import { transform } from "@portalgon/flat";
import { wind } from "@portalgon/gallery";
import { shuffled } from "./surfaces.js";

const TURNS = [
  [1, 0],
  [-1, 0],
  [0, 1],
  ["3/5", "4/5"],
  ["-5/13", "12/13"],
  ["1/2", "sqrt(3)/2"],
];

/** The same surface, with each polygon but the first turned, moved and renumbered. */
export function turned(surface, random, kinds = TURNS.length - 1) {
  const count = surface.polygons.length;
  const order = [0, ...shuffled(count - 1, random).map((p) => p + 1)];
  const polygons = order.map((p) => {
    const [c, s] = TURNS[p && Math.floor(random() * kinds)];
    return surface.polygons[p].map(([x, y]) => [
      `(${c})*(${x}) - (${s})*(${y}) + ${p}`,
      `(${s})*(${x}) + (${c})*(${y})`,
    ]);
  });
  const gluings = surface.gluings.map((pair) => pair.map(([p, i]) => [order.indexOf(p), i]));
  return { ...(surface.field && { field: surface.field }), polygons, gluings };
}

/** The same surface, wound as well. */
export function disguised(surface, random) {
  const exact = turned(transform(surface, [1, 0, 0, 1]), random, 1);
  const wound = wind(exact, { aspectRatio: "1e12", seed: Math.floor(random() * 1e6) });
  return turned({ ...exact, ...wound }, random);
}
