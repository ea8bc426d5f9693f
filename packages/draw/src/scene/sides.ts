import { NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import { drawnLength, endsOf, type Net } from "../net/net.js";
import { hue, type Ink } from "../theme.js";
import { CURVE_STYLES } from "./curves.js";
import { Layers } from "./layers.js";
import type { Drawing, Label, LegendEntry, LineStyle } from "./scene.js";

/** Delaunay edges stand out, and quiet edges leave colour to what is drawn over them. */
export type EdgeLook = "plain" | "delaunay" | "quiet";

const EDGE: LineStyle = { kind: "line", ink: "edge", width: 1 };
const BOUNDARY: LineStyle = { kind: "line", ink: "text", width: 3 };
const SAME_PLACE = 1e-6;
const LIP = 0.025;

/** a … z, then a2 … z2, and so on. */
function letter(i: number): string {
  return String.fromCharCode(97 + (i % 26)) + (i < 26 ? "" : String(Math.floor(i / 26) + 1));
}

/** Round a saddle, sides that are not glued to each other can come to lie on one line. */
function findSlits(net: Net, sides: readonly number[]): Set<number> {
  const grid = sides.reduce((most, h) => Math.max(most, drawnLength(net, h)), 0) * SAME_PLACE;
  const seen = new Map<string, number>();
  const slits = new Set<number>();
  for (const h of sides) {
    // Simple fractions are common in nets, so the rounding breaks elsewhere.
    const [x, y, u, v] = endsOf(net, h).map((value) => Math.floor(value / grid + Math.SQRT1_2));
    const other = seen.get(`${u} ${v} ${x} ${y}`);
    if (other !== undefined) slits.add(h).add(other);
    seen.set(`${x} ${y} ${u} ${v}`, h);
  }
  return slits;
}

/** A side drawn a little inside its polygon, which opens a slit enough to show both its lips. */
function lip([x, y, u, v]: readonly number[]): number[] {
  const at = (t: number): number[] => [
    x + t * (u - x) - LIP * (v - y),
    y + t * (v - y) + LIP * (u - x),
  ];
  return [x, y, ...at(0.12), ...at(0.88), u, v];
}

/** The edges of a net. The two copies of an edge that it cuts share a colour and a letter. */
export function drawSides(net: Net, look: EdgeLook): Drawing {
  const { source, joined } = net;
  const layers = new Layers();
  const inner = look === "delaunay" ? CURVE_STYLES.delaunay : EDGE;
  const inkOf = (i: number): Ink => (look === "quiet" ? "muted" : hue(i));
  const cuts: number[] = [];
  source.twin.forEach((g, h) => {
    if (g === NONE || g < h) return;
    const isDiagonal =
      source.kind === "portalgon"
        ? source.sideOf(h) === NONE
        : source.polygonOf(triangleOf(h)) === source.polygonOf(triangleOf(g));
    if (!joined[h]) cuts.push(h);
    else if (!isDiagonal) layers.add("edge", inner, endsOf(net, h));
  });

  // Long sides are the ones that can be read, so they get the short names.
  if (cuts.length > 26) cuts.sort((a, b) => drawnLength(net, b) - drawnLength(net, a));
  const width = look === "quiet" ? 1 : cuts.length > 24 ? 1.6 : 2.25;
  const slits = findSlits(
    net,
    cuts.flatMap((h) => [h, source.twin[h]]),
  );
  const labels = cuts.flatMap((h, i) =>
    [h, source.twin[h]].map((copy): Label => {
      const ends = endsOf(net, copy);
      const [ink, inset] = [inkOf(i), slits.has(copy)];
      layers.add("glued", { kind: "line", ink, width }, inset ? lip(ends) : ends);
      const away = Math.atan2(ends[2] - ends[0], ends[1] - ends[3]);
      const [x, y] = [(ends[0] + ends[2]) / 2, (ends[1] + ends[3]) / 2];
      return {
        kind: "side",
        text: letter(i),
        ink,
        x,
        y,
        room: drawnLength(net, copy),
        away,
        inset,
      };
    }),
  );

  const legend: LegendEntry[] = [];
  if (cuts.length > 0) {
    legend.push({ style: { kind: "line", ink: inkOf(0), width }, text: "same letter: glued" });
  }
  source.twin.forEach((g, h) => g === NONE && layers.add("boundary", BOUNDARY, endsOf(net, h)));
  if (source.twin.includes(NONE)) legend.push({ style: BOUNDARY, text: "boundary" });
  return { layers: layers.build(), labels, legend, notes: [] };
}
