import type { Segment } from "@portalgon/geodesics";
import type { Net } from "../net/net.js";
import { type Place, pointOf } from "../net/places.js";
import { type Ink, tint } from "../theme.js";
import { clip, type Corner, WHOLE } from "./clip.js";
import { Layers } from "./layers.js";
import { type Drawing, NOTHING } from "./scene.js";

/** More cells than this in colours of their own would be noise. */
export const MOST_TINTED = 40;

export function inkOfCell(cellCount: number): (cell: number) => Ink {
  return cellCount <= MOST_TINTED ? tint : () => "active";
}

/** The line through a segment, as an affine function's values at the triangle's corners. */
function lineOf({ from: a, to: b }: Segment): number[] {
  const line = [0, 1, 2].map(
    (i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3],
  );
  const size = Math.hypot(...line);
  return line.map((value) => value / size);
}

/** The convex parts into which chords that do not cross cut a triangle. */
function split(all: readonly Segment[]): (readonly Corner[])[] {
  const parts: (readonly Corner[])[] = [];
  const pending = [{ part: WHOLE, chords: all }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { part, chords } = next;
    if (part.length === 0) continue;
    if (chords.length === 0) {
      parts.push(part);
      continue;
    }
    const chord = chords[chords.length >> 1];
    const line = lineOf(chord);
    for (const side of [line, line.map((value) => -value)]) {
      const isThere = ({ from, to }: Segment): boolean =>
        side.reduce((sum, value, k) => sum + value * (from[k] + to[k]), 0) > 0;
      const rest = chords.filter((other) => other !== chord && isThere(other));
      pending.push({ part: clip(part, side, "chord"), chords: rest });
    }
  }
  return parts;
}

/** Shorter chords, in weights, have no direction to speak of, and cut off nothing visible. */
const SHORTEST_CHORD = 1e-7;

/** Colours a net by Delaunay cell. `segments` are all the Delaunay edges, traced over it. */
export function tintCells(
  net: Net,
  segments: readonly Segment[],
  cellAt: (place: Place) => number,
): Drawing {
  const chords = Array.from({ length: net.xy.length / 6 }, (): Segment[] => []);
  for (const segment of segments) {
    const { polygon, from, to } = segment;
    if (from.some((w, k) => Math.abs(w - to[k]) > SHORTEST_CHORD)) chords[polygon].push(segment);
  }
  const layers = new Layers();
  chords.forEach((own, triangle) => {
    for (const part of split(own)) {
      const mean = (k: number): number =>
        Math.max(0, part.reduce((sum, { weights }) => sum + weights[k], 0) / part.length);
      const ink = tint(cellAt({ triangle, weights: [0, 1, 2].map(mean) }));
      const points = part.flatMap(({ weights }) => pointOf(net, triangle, weights));
      layers.add("cell", { kind: "area", ink }, points);
    }
  });
  const legend = [{ style: { kind: "area", ink: tint(0) } as const, text: "cell" }];
  return { ...NOTHING, layers: layers.build(), legend };
}
