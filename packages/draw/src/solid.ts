import type { MeshSource } from "@portalgon/surface/internal";
import { CURVE_STYLES, type Curves, explainCurves } from "./scene/curves.js";
import { Layers } from "./scene/layers.js";
import { type Drawing, type LineStyle, NOTHING, type Scene } from "./scene/scene.js";

// A mesh in space, moved and scaled into the unit ball, since graphics cards work in single floats.

export interface SolidMesh {
  readonly positions: Float32Array;
  /** Triangle t of the source has the vertices from 3t. */
  readonly indices: Uint32Array;
}

export interface SolidCurves extends Pick<Drawing, "legend" | "notes"> {
  readonly style: LineStyle;
  /** x, y, z of both ends of each segment. */
  readonly segments: Float32Array;
  /** x, y, z of each point to mark. */
  readonly ends: Float32Array;
}

export function solidMesh({ positions, label }: MeshSource): SolidMesh {
  const centre = [0, 1, 2].map((k) => {
    let [least, most] = [Infinity, -Infinity];
    for (const v of label) {
      least = Math.min(least, positions[3 * v + k]);
      most = Math.max(most, positions[3 * v + k]);
    }
    return least / 2 + most / 2;
  });
  const from = (i: number): number => positions[i] - centre[i % 3];
  const radius = label.reduce(
    (far, v) => Math.max(far, Math.hypot(from(3 * v), from(3 * v + 1), from(3 * v + 2))),
    0,
  );
  // Unused vertices stay at the centre, wherever the file put them.
  const scaled = new Float32Array(positions.length);
  for (const v of label) for (let i = 3 * v; i < 3 * v + 3; i++) scaled[i] = from(i) / radius;
  return { positions: scaled, indices: Uint32Array.from(label) };
}

export function solidCurves({ positions, indices }: SolidMesh, curves: Curves): SolidCurves {
  const segments = new Float32Array(6 * curves.segments.length);
  const ends = new Float32Array(3 * curves.ends.length);
  const put = (into: Float32Array, at: number, t: number, weights: readonly number[]): void => {
    for (let k = 0; k < 3; k++) {
      const along = (i: number): number => weights[i] * positions[3 * indices[3 * t + i] + k];
      into[at + k] = along(0) + along(1) + along(2);
    }
  };
  curves.segments.forEach(({ polygon, from, to }, i) => {
    put(segments, 6 * i, polygon, from);
    put(segments, 6 * i + 3, polygon, to);
  });
  curves.ends.forEach(({ triangle, weights }, i) => put(ends, 3 * i, triangle, weights));
  const style = { ...CURVE_STYLES[curves.kind], dashed: false };
  const { legend, notes } = explainCurves(curves);
  return { style, segments, ends, legend: legend.map(({ text }) => ({ style, text })), notes };
}

/** A sketch of a mesh from 53° above: the triangles that face the eye, hidden or not. */
export function drawFromAbove({ positions, indices }: SolidMesh): Scene {
  const layers = new Layers();
  for (let h = 0; h < indices.length; h += 3) {
    const xy = [0, 1, 2, 0].flatMap((i) => {
      const [x, y, z] = positions.subarray(3 * indices[h + i]);
      return [x, 0.6 * y - 0.8 * z];
    });
    if ((xy[2] - xy[0]) * (xy[5] - xy[1]) <= (xy[3] - xy[1]) * (xy[4] - xy[0])) continue;
    layers.add("face", { kind: "area", ink: "face" }, xy);
    layers.add("edge", { kind: "line", ink: "muted", width: 1 }, xy);
  }
  const bounds = { minX: -1, minY: -1, maxX: 1, maxY: 1 };
  const grain = 8 / Math.sqrt(indices.length);
  return { ...NOTHING, title: "", bounds, grain, layers: layers.build() };
}
