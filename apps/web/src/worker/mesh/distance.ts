import type { MeshPoint } from "@portalgon/geodesics";
import { colorMap } from "@portalgon/io";
import { significant } from "../../ui/words.js";
import { cornerColors, linesOf, type ToolResult } from "./solid.js";
import type { MeshStudy } from "./study.js";

const ISOLINES = 14;
/** Colours are blended over at most this part of the mesh's radius. */
const SPACING = 0.06;
/** Unless the squares of that spacing on the faces' longest sides would be more than this. */
const MOST_SQUARES = 20_000;
/** With more crossings than this, the triangles are small enough to blend over. */
const MOST_CROSSINGS = 20_000;

interface Samples {
  readonly points: number[][];
  readonly indices: number[];
  /** By triangle: the mesh's face that it lies in. */
  readonly faces: number[];
}

/** The intrinsic skin with its long sides halved, since a distance is far from linear on a large face. */
function samplesOf({ base, subdivision }: MeshStudy): Samples {
  const { vertexCount, indices, inputFaces } = subdivision;
  const positions = subdivision.positions!;
  const points = Array.from({ length: vertexCount }, (_, v) => [
    ...positions.subarray(3 * v, 3 * v + 3),
  ]);
  const sidesOf = (corners: number[]): number[] =>
    corners.map((v, i) => {
      const [p, q] = [points[v], points[corners[(i + 1) % 3]]];
      return Math.hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2]) / base.ball.radius;
    });
  const given = Array.from(inputFaces, (_, t) => [...indices.subarray(3 * t, 3 * t + 3)]);
  const squares = given.reduce((sum, corners) => sum + Math.max(...sidesOf(corners)) ** 2, 0);
  const spacing = Math.max(SPACING, Math.sqrt(squares / MOST_SQUARES));
  const middles = new Map<string, number>();
  const middleOf = (a: number, b: number): number => {
    const key = `${Math.min(a, b)} ${Math.max(a, b)}`;
    if (!middles.has(key)) {
      middles.set(key, points.push(points[a].map((x, k) => x / 2 + points[b][k] / 2)) - 1);
    }
    return middles.get(key)!;
  };
  const samples: Samples = { points, indices: [], faces: [] };
  given.forEach((whole, t) => {
    for (const waiting = [whole]; waiting.length > 0;) {
      const corners = waiting.pop()!;
      const sides = sidesOf(corners);
      const longest = sides.indexOf(Math.max(...sides));
      if (sides[longest] > spacing) {
        const [a, b, c] = [0, 1, 2].map((i) => corners[(longest + i) % 3]);
        waiting.push([a, middleOf(a, b), c], [middleOf(a, b), b, c]);
      } else {
        samples.indices.push(...corners);
        samples.faces.push(inputFaces[t]);
      }
    }
  });
  return samples;
}

function blendAtCrossings({ surface, subdivision }: MeshStudy, values: Float64Array): void {
  const { vertices, weights } = subdivision.intrinsic;
  for (let v = surface.vertexCount; v < subdivision.vertexCount; v++) {
    const corners = [3 * v, 3 * v + 1, 3 * v + 2].filter((i) => weights[i] > 0);
    values[v] = corners.reduce((sum, i) => sum + weights[i] * values[vertices[i]], 0);
  }
}

export function distanceFrom(study: MeshStudy, source: MeshPoint): ToolResult {
  const { ball } = study.base;
  const field = study.geodesics.field(source);
  const { points, indices, faces } = samplesOf(study);
  // NaN is not yet measured. Infinity is out of reach, and comes out grey.
  const values = new Float64Array(points.length).fill(NaN);
  values.fill(Infinity, 0, study.surface.vertexCount);
  field.vertices.forEach((v, i) => (values[v] = field.distances[i]));
  const crossings = study.subdivision.vertexCount - study.surface.vertexCount;
  if (crossings > MOST_CROSSINGS) blendAtCrossings(study, values);
  indices.forEach((v, corner) => {
    if (!Number.isNaN(values[v])) return;
    const face = faces[Math.floor(corner / 3)];
    values[v] = field.at({ face, position: points[v] })?.distance ?? Infinity;
  });
  const reach = values.reduce((most, d) => (d < Infinity ? Math.max(most, d) : most), 0);
  const levels = Array.from({ length: ISOLINES }, (_, i) => (reach * (i + 1)) / (ISOLINES + 1));
  const isolines = field.isolines(levels, { spacing: reach / 100, maxCrossings: 1e6 });
  const colors = colorMap(values, { range: [0, reach] });
  const isCutOff = indices.some((v) => values[v] === Infinity);
  const farthest = field.distances.reduce((most, d) => Math.max(most, d), 0);
  return {
    reading: ["Farthest vertex ", significant(farthest, 4)],
    coat: {
      panel: 1,
      skin: { corners: ball.inside(points.flat(), indices), faces: Int32Array.from(faces) },
      colors: cornerColors(colors, indices.length, (corner) => indices[corner]),
    },
    notes: ["Dark is near, and yellow far.", ...(isCutOff ? ["Grey is out of reach."] : [])],
    lines: [linesOf(ball, "isoline", isolines)],
  };
}
