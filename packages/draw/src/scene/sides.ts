import { NONE, triangleOf } from "@portalgon/surface/internal";
import { drawnLength, endsOf, type Net } from "../net/net.js";
import { hue, type Ink } from "../theme.js";
import { CURVE_STYLES } from "./curves.js";
import { Layers } from "./layers.js";
import type { Drawing, Label, LegendEntry, LineStyle } from "./scene.js";

/** Delaunay edges stand out, and quiet edges leave colour to what is drawn over them. */
export type EdgeLook = "plain" | "delaunay" | "quiet";

const EDGE: LineStyle = { kind: "line", ink: "edge", width: 1 };
const BOUNDARY: LineStyle = { kind: "line", ink: "text", width: 3 };

/** a … z, then a2 … z2, and so on. */
function letter(i: number): string {
  return String.fromCharCode(97 + (i % 26)) + (i < 26 ? "" : String(Math.floor(i / 26) + 1));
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
  const labels = cuts.flatMap((h, i) =>
    [h, source.twin[h]].map((copy): Label => {
      const ends = endsOf(net, copy);
      layers.add("glued", { kind: "line", ink: inkOf(i), width }, ends);
      const [x, y] = [(ends[0] + ends[2]) / 2, (ends[1] + ends[3]) / 2];
      return { kind: "side", text: letter(i), ink: inkOf(i), x, y, room: drawnLength(net, copy) };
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
