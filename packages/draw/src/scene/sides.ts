import { NONE, triangleOf } from "@portalgon/surface/internal";
import { drawnLength, endsOf, type Net } from "../net/net.js";
import { hue } from "../theme.js";
import { Layers } from "./layers.js";
import type { Drawing, Label, LegendEntry, LineStyle } from "./scene.js";

const EDGE: LineStyle = { kind: "line", ink: "edge", width: 1 };
const BOUNDARY: LineStyle = { kind: "line", ink: "text", width: 3 };

/** a … z, then a2 … z2, and so on. */
function letter(i: number): string {
  return String.fromCharCode(97 + (i % 26)) + (i < 26 ? "" : String(Math.floor(i / 26) + 1));
}

/** The edges of a net. The two copies of an edge that it cuts share a colour and a letter. */
export function drawSides(net: Net): Drawing {
  const { source, joined } = net;
  const layers = new Layers();
  const cuts: number[] = [];
  source.twin.forEach((g, h) => {
    if (g === NONE || g < h) return;
    const isDiagonal =
      source.kind === "portalgon"
        ? source.sideOf(h) === NONE
        : source.polygonOf(triangleOf(h)) === source.polygonOf(triangleOf(g));
    if (!joined[h]) cuts.push(h);
    else if (!isDiagonal) layers.add("edge", EDGE, endsOf(net, h));
  });

  // Long sides are the ones that can be read, so they get the short names.
  if (cuts.length > 26) cuts.sort((a, b) => drawnLength(net, b) - drawnLength(net, a));
  const width = cuts.length > 60 ? 1.5 : 2.25;
  const labels = cuts.flatMap((h, i) =>
    [h, source.twin[h]].map((copy): Label => {
      const ends = endsOf(net, copy);
      layers.add("glued", { kind: "line", ink: hue(i), width }, ends);
      const [x, y] = [(ends[0] + ends[2]) / 2, (ends[1] + ends[3]) / 2];
      return { kind: "side", text: letter(i), ink: hue(i), x, y, room: drawnLength(net, copy) };
    }),
  );

  const legend: LegendEntry[] = [];
  if (cuts.length > 0) {
    legend.push({ style: { kind: "line", ink: hue(0), width }, text: "same letter: glued" });
  }
  source.twin.forEach((g, h) => g === NONE && layers.add("boundary", BOUNDARY, endsOf(net, h)));
  if (source.twin.includes(NONE)) legend.push({ style: BOUNDARY, text: "boundary" });
  return { layers: layers.build(), labels, legend, notes: [] };
}
