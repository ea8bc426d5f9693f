import type { ConnectionOptions } from "@portalgon/flat";
import { traceConnections } from "@portalgon/flat/internal";
import type { AnySurface, WithExactNumbers } from "@portalgon/surface";
import { Layers } from "../scene/layers.js";
import { formatSize } from "../scene/numbers.js";
import { type LegendEntry, type LineStyle, overlay, type Scene } from "../scene/scene.js";
import { hue } from "../theme.js";
import { layCells } from "./upright.js";

/** Beyond so many segments, and this many for each triangle, connections blot out the cells. */
const SEGMENTS = 400;
const SEGMENTS_EACH = 20;
/** So many lengths get a colour of their own. */
const COLOURED = 8;
/** Lengths closer than this, relatively, share a colour. */
const SAME_LENGTH = 1e-9;

const size = (length: number): string => formatSize(Math.log2(length), 4);

/**
 * A picture of `saddleConnections` on the Delaunay cells, coloured by length. The cells of a
 * translation or half-translation surface are upright. Only as many are drawn as stay legible, and
 * the picture says so.
 */
export function drawConnections(
  input: AnySurface,
  options?: WithExactNumbers<ConnectionOptions>,
): Scene;
export function drawConnections(input: AnySurface, options?: ConnectionOptions): Scene;
export function drawConnections(
  input: AnySurface,
  options: WithExactNumbers<ConnectionOptions> = {},
): Scene {
  const traced = traceConnections(input, options, (count) => SEGMENTS + SEGMENTS_EACH * count);
  const net = layCells(traced.cells, traced.upright, { edges: "quiet" }, options);
  const groups: (typeof traced.connections)[] = [];
  for (const connection of traced.connections) {
    const isNew = connection.length > (1 + SAME_LENGTH) * (groups.at(-1)?.[0].length ?? 0);
    if (isNew && groups.length <= COLOURED) groups.push([]);
    groups.at(-1)!.push(connection);
  }

  const layers = new Layers();
  const legend: LegendEntry[] = [];
  // The longest go first, so that the shortest lie on top.
  for (const [i, group] of [...groups.entries()].reverse()) {
    const style: LineStyle =
      i === COLOURED
        ? { kind: "line", ink: "edge", width: 0.6 }
        : { kind: "line", ink: hue(i), width: Math.max(1, 3 - 0.5 * i) };
    for (const segment of group.flatMap(({ segments }) => segments)) {
      const ends = [segment.from, segment.to].flatMap((weights) => net.pointOf(segment, weights));
      layers.add("connection", style, ends);
    }
    const lengths = i === COLOURED ? "longer, up to" : "of length";
    legend.unshift({ style, text: `${group.length} ${lengths} ${size(group.at(-1)!.length)}` });
  }
  const notes = ["Each saddle connection counts once in either direction."];
  if (traced.count === 0) notes[0] = "There is no saddle connection this short.";
  if (traced.connections.length < traced.count) {
    notes.push(`Only the ${traced.connections.length} shortest of ${traced.count} are drawn.`);
  }
  return overlay(net.scene, { layers: layers.build(), labels: [], legend, notes });
}
