import { angleBetween, neg } from "@portalgon/geometry/internal";
import { cornersRound, findVertices, NONE, prev } from "@portalgon/surface/internal/triangulation";
import { drawnLength, endsOf, type Net } from "../net/net.js";
import { vectorOf } from "../net/tiles.js";
import { hue } from "../theme.js";
import { Layers } from "./layers.js";
import { formatAngle } from "./numbers.js";
import type { Drawing, Label, LegendEntry, MarkStyle } from "./scene.js";

/** Angles nearer than this to 2π are marked as 2π. */
const FLAT = 1e-9;
/** More vertex numbers than this would hide the picture. */
const MOST_NAMED = 32;
/** A gap of fewer radians has no room for a name. */
const NARROW = 0.7;

const mark = (shape: MarkStyle["shape"], ink: MarkStyle["ink"], radius: number): MarkStyle => ({
  kind: "mark",
  shape,
  ink,
  radius,
});
const SHARP = [mark("disc", hue(4), 5), mark("triangle", hue(9), 6.5), mark("wedge", hue(2), 6.5)];
const SADDLE = [mark("diamond", hue(6), 6.5), mark("star", hue(3), 7.5)];
const FLAT_ENTRY = { style: mark("ring", "muted", 3.5), text: "angle 2π" };
const BOUNDARY_ENTRY = { style: mark("square", "text", 4.5), text: "boundary vertex" };

/** One entry for each angle if there are marks enough, or else one for them all. */
function classify(angles: number[], marks: MarkStyle[], range: string): (a: number) => LegendEntry {
  const distinct = new Set<string>();
  for (const angle of angles.sort((a, b) => a - b)) {
    if (distinct.add(formatAngle(angle)).size > marks.length) break;
  }
  const all = { style: marks[0], text: `angle ${range}` };
  if (distinct.size > marks.length) return () => all;
  const entries = new Map(
    Array.from(distinct, (text, i) => [text, { style: marks[i], text: `angle ${text}` }]),
  );
  return (angle) => entries.get(formatAngle(angle))!;
}

/** The direction that halves the gap left by the fan of corners that begins at h. */
function outwards(net: Net, h: number): number {
  const { joined, source } = net;
  if (joined[h]) return Math.PI / 4;
  let last = h;
  while (joined[prev(last)]) last = source.twin[prev(last)];
  const [out, back] = [endsOf(net, h), endsOf(net, prev(last))];
  const from = Math.atan2(back[1] - back[3], back[0] - back[2]);
  const to = Math.atan2(out[3] - out[1], out[2] - out[0]);
  const gap = (to - from + 2 * Math.PI + 1e-6) % (2 * Math.PI);
  // Where the fan nearly closes, the name goes into its last polygon and not onto the sides.
  return gap < NARROW ? from - NARROW : from + gap / 2;
}

/** A mark for the cone angle at each copy of a vertex. `numberAt` gives a corner's vertex number. */
export function drawVertices(net: Net, numberAt: (corner: number) => number | null): Drawing {
  const { source, joined, xy, tiling } = net;
  const { twin } = source;
  const { at, corner, count } = findVertices(twin);
  const angles = new Array<number>(count).fill(0);
  at.forEach((v, h) => {
    const [out, back] = [vectorOf(tiling.corner, h), vectorOf(tiling.corner, prev(h))];
    angles[v] += Math.abs(angleBetween(out, neg(back)));
  });
  const interior = angles.filter((_, v) => twin[corner[v]] !== NONE);
  const isSharp = (angle: number): boolean => angle < 2 * Math.PI - FLAT;
  const isSaddle = (angle: number): boolean => angle > 2 * Math.PI + FLAT;
  const sharp = classify(interior.filter(isSharp), SHARP, "below 2π");
  const saddle = classify(interior.filter(isSaddle), SADDLE, "above 2π");
  const entryOf = (v: number): LegendEntry => {
    if (twin[corner[v]] === NONE) return BOUNDARY_ENTRY;
    if (isSharp(angles[v])) return sharp(angles[v]);
    return isSaddle(angles[v]) ? saddle(angles[v]) : FLAT_ENTRY;
  };

  const numbers = Array.from(corner, numberAt);
  const numbered = numbers.filter((number) => number !== null).length;
  const layers = new Layers();
  const labels: Label[] = [];
  const angleOf = new Map<LegendEntry, number>();
  corner.forEach((first, v) => {
    const entry = entryOf(v);
    angleOf.set(entry, entry === BOUNDARY_ENTRY ? Number.MAX_VALUE : angles[v]);
    // The net cuts the corners round a vertex into fans, and each fan is one point of the picture.
    const fans = cornersRound(twin, first).filter((h) => !joined[h]);
    for (const h of fans.length > 0 ? fans : [first]) {
      const [x, y] = [xy[2 * h], xy[2 * h + 1]];
      layers.add("vertex", entry.style, [x, y]);
      // Two fans can meet in one point, at the ends of a slit.
      const text = `v${numbers[v]}`;
      const isHere = (l: Label): boolean => l.text === text && Math.hypot(l.x - x, l.y - y) < 1e-9;
      if (numbers[v] === null || numbered < 2 || labels.length > MOST_NAMED) continue;
      if (labels.some(isHere)) continue;
      const room = Math.max(drawnLength(net, h), drawnLength(net, prev(h)));
      labels.push({ kind: "vertex", text, ink: "muted", x, y, room, away: outwards(net, h) });
    }
  });
  const legend = [...angleOf.keys()].sort((a, b) => angleOf.get(a)! - angleOf.get(b)!);
  // Singularities matter more than flat vertices, so they go in front.
  const built = layers
    .build()
    .sort((a, b) => +(b.style === FLAT_ENTRY.style) - +(a.style === FLAT_ENTRY.style));
  return { layers: built, labels: labels.length > MOST_NAMED ? [] : labels, legend, notes: [] };
}
