import type { Portalgon } from "@portalgon/surface";
import type { PortalgonSource } from "@portalgon/surface/internal/source";
import { NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import type { Piece } from "../net/arrange.js";
import { drawnLength, type Net } from "../net/net.js";
import { union } from "../net/overlap.js";
import type { Ink } from "../theme.js";
import { Layers } from "./layers.js";
import { formatSize } from "./numbers.js";
import { type Drawing, type Label, NOTHING, overlay, type Scene } from "./scene.js";
import { drawSides, type EdgeLook } from "./sides.js";
import { drawVertices } from "./vertices.js";

export interface SurfaceStyle {
  readonly title?: string;
  readonly fillOf?: (polygon: number) => Ink;
  readonly edges?: EdgeLook;
  /** The number to show at a corner. By default, the source's own. */
  readonly numberAt?: (corner: number) => number | null;
}

function drawFaces({ source, xy }: Net, fillOf?: (polygon: number) => Ink): Drawing {
  const layers = new Layers();
  for (let t = 0; 6 * t < xy.length; t++) {
    const ink = fillOf?.(source.polygonOf(t)) ?? "face";
    layers.add("face", { kind: "area", ink }, xy.subarray(6 * t, 6 * t + 6));
  }
  return { ...NOTHING, layers: layers.build() };
}

/** Says which pieces are not true to shape or to scale. */
function drawCaptions(pieces: readonly Piece[]): Drawing {
  const labels = pieces.flatMap(({ box, logSqueeze, logZoom }): Label[] => {
    if (logSqueeze === 0 && logZoom === 0) return [];
    const text =
      logSqueeze > 0
        ? `squeezed ${formatSize(logSqueeze)} : 1`
        : `enlarged ${formatSize(logZoom)} : 1`;
    const [x, room] = [(box.minX + box.maxX) / 2, box.maxX - box.minX];
    return [{ kind: "caption", text, ink: "muted", x, y: box.minY, room }];
  });
  const notes: string[] = [];
  const most = pieces.reduce((log, { logSqueeze }) => Math.max(log, logSqueeze), 0);
  if (most > 0) {
    const which = pieces.length === 1 ? "the true shape is" : "true shapes are up to";
    notes.push(`Squeezed view: ${which} ${formatSize(most)} times thinner.`);
  }
  if (pieces.some(({ logZoom }) => logZoom > 0)) notes.push("Small pieces are enlarged.");
  return { ...NOTHING, labels, notes };
}

/** Half of all that is drawn belongs to sides at least this long. */
function typicalLength(net: Net): number {
  const lengths = Float64Array.from(net.source.twin, (_, h) => drawnLength(net, h)).sort();
  let rest = lengths.reduce((sum, length) => sum + length) / 2;
  return lengths.find((length) => (rest -= length) <= 0)!;
}

/** The polygons of a net, with their gluing and their vertices. */
export function drawNet(net: Net, style: SurfaceStyle = {}): Scene {
  const { title = "", edges = "plain", fillOf, numberAt } = style;
  const { source, pieces } = net;
  const bounds = pieces.map(({ box }) => box).reduce(union);
  const own = (h: number): number | null => (source.label[h] === NONE ? null : source.label[h]);
  return overlay(
    { ...NOTHING, title, bounds, grain: typicalLength(net) },
    drawFaces(net, fillOf),
    drawCaptions(pieces),
    drawSides(net, edges),
    drawVertices(net, numberAt ?? own),
  );
}

/** The numbers that `labels` give to the corners of a result, whose polygons are counter-clockwise. */
export function numbersOf(
  source: PortalgonSource,
  labels: NonNullable<Portalgon["labels"]>,
): (corner: number) => number | null {
  const known = new Map<number, number | null>();
  source.twin.forEach((_, h) => {
    const [row, side] = [labels[source.polygonOf(triangleOf(h))], source.sideOf(h)];
    if (side !== NONE) known.set(source.label[h], row[side]);
  });
  return (corner) => known.get(source.label[corner]) ?? null;
}
