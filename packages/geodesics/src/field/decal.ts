import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { type ChartPoint, isPoint, weightsOf } from "@portalgon/intrinsic/internal";
import { resized } from "@portalgon/surface/internal/edits";
import type { Source } from "@portalgon/surface/internal/source";
import { findVertices, next, NONE, type Vec } from "@portalgon/surface/internal/triangulation";
import { positiveNumber } from "../arguments.js";
import type { Mapped } from "../searchable.js";
import type { Decal, DecalOptions } from "../types.js";
import { type Contour, crossingOf, gapOn, march } from "./contour.js";
import { Spans } from "./spans.js";

/** The default spacing, as a part of the radius. */
const SPACING = 1 / 8;
/** Cells to look at, and some more for each triangle of the mesh. */
const MOST_CELLS = 2 ** 22;
/** How near the rim is found, as a part of the radius: far below a texel. */
const RIM = 1e-6;

type Pair = readonly [number, number];

/** The fan at each corner of a mesh. The sheets at a vertex may differ in the map. */
const fansOf = new WeakMap<Source, Int32Array>();

/**
 * The mesh's own triangles, cut small and clipped to a disc round `centre`, a Delaunay place. No
 * point of the disc is more than `stretch` times the radius from the centre in space.
 */
export function decalOf(
  { atlas, translator: { notation } }: Pick<Mapped, "atlas" | "translator">,
  centre: ChartPoint,
  radius: number,
  uvOf: (place: ChartPoint) => Pair | null,
  { spacing = SPACING * radius }: DecalOptions,
  monitor: Monitor,
  stretch: number = 1,
): Decal {
  const { input, source } = atlas;
  if (source.kind !== "mesh") {
    throw new PortalgonError(
      "unsupported",
      "a decal needs a mesh: a portalgon has no place in space",
    );
  }
  positiveNumber(radius, "radius");
  positiveNumber(spacing, "spacing");
  const { plane, twin, label } = input;
  const { positions: points } = source;
  if (!fansOf.has(source)) fansOf.set(source, findVertices(twin).at);
  const fans = fansOf.get(source)!;
  const onInput = atlas.toInput(centre);
  const middle = notation.coordinates(onInput.triangle, onInput.point);
  const near = notation.trianglesNear!(middle, stretch * radius);
  let [positions, uv] = [new Float64Array(9 * near.length), new Float64Array(6 * near.length)];
  const faces: number[] = [];
  let written = 0;
  let [cells, done] = [0, 0];

  // Lengths in space are taken in radii, so that their squares stay in range.
  const squareBetween = (
    a: ArrayLike<number>,
    i: number,
    b: ArrayLike<number>,
    j: number,
  ): number =>
    ((a[i] - b[j]) / radius) ** 2 +
    ((a[i + 1] - b[j + 1]) / radius) ** 2 +
    ((a[i + 2] - b[j + 2]) / radius) ** 2;
  const sizeOf = (pair: Pair | null): number =>
    pair ? radius * Math.sqrt((pair[0] / radius) ** 2 + (pair[1] / radius) ** 2) : Infinity;
  const positionOf = ({ triangle, point }: ChartPoint): number[] => {
    const [p, q, r] = weightsOf(plane, input.corners(triangle), point);
    const [a, b, c] = [
      3 * label[3 * triangle],
      3 * label[3 * triangle + 1],
      3 * label[3 * triangle + 2],
    ];
    const blend = (k: number): number => p * points[a + k] + q * points[b + k] + r * points[c + k];
    return [blend(0), blend(1), blend(2)];
  };
  const atFans = new Map<number, { readonly uv: Pair | null; readonly value: number }>();
  const atCorner = (h: number): { readonly uv: Pair | null; readonly value: number } => {
    let known = atFans.get(fans[h]);
    if (known) return known;
    const triangle = (h - (h % 3)) / 3;
    const pair = uvOf(atlas.toResult({ triangle, point: input.corners(triangle)[h % 3] }));
    atFans.set(fans[h], (known = { uv: pair, value: sizeOf(pair) }));
    return known;
  };
  /** The points of the present triangle that have been looked up. */
  const atPoints = new Map<Vec, Pair | null>();
  const uvAt = (place: ChartPoint): Pair | null => {
    if (!atPoints.has(place.point)) atPoints.set(place.point, uvOf(atlas.toResult(place)));
    return atPoints.get(place.point)!;
  };
  const addCorner = (list: ArrayLike<number>, at: number, pair: Pair): void => {
    if (2 * written === uv.length)
      [positions, uv] = [resized(positions, 6 * written), resized(uv, 4 * written)];
    for (let k = 0; k < 3; k++) positions[3 * written + k] = list[at + k];
    for (let k = 0; k < 2; k++) uv[2 * written + k] = 0.5 + pair[k] / radius / 2;
    written++;
  };

  const [gap, spans] = [gapOn(input), new Spans()];
  const contourIn = (triangle: number): Contour => ({
    plane,
    spans,
    level: radius,
    spacing,
    tolerance: RIM,
    valueAt: (point) => sizeOf(uvAt({ triangle, point })),
    isFar: ({ point, value }, reach) =>
      value > radius &&
      Math.sqrt(squareBetween(positionOf({ triangle, point }), 0, middle, 0)) >
        stretch + reach / radius,
    gap,
    tick() {
      if (++cells % 256 === 0) checkpoint(monitor, "decal", done, near.length);
      if (cells <= MOST_CELLS + near.length) return;
      throw new PortalgonError("limit", "too many triangles: give a wider spacing", "spacing");
    },
  });
  /** By the lower half-edge, so that two faces find the rim on their edge once. */
  const spanOf = new Map<number, number>();
  const cut = (triangle: number): void => {
    const laid = input.corners(triangle);
    atPoints.clear();
    const contour = contourIn(triangle);
    const corners = laid.map((point, i) => {
      const { uv: pair, value } = atCorner(3 * triangle + i);
      atPoints.set(point, pair);
      return { point, value };
    });
    const whole = laid.map((point, i) => {
      const h = 3 * triangle + i;
      const edge = twin[h] !== NONE && twin[h] < h ? twin[h] : h;
      if (!spanOf.has(edge)) spanOf.set(edge, spans.add(gap(point, laid[next(i)]), true));
      return spanOf.get(edge)! + +(h !== edge);
    });
    spans.forgetInside();
    march(contour, corners, whole, (a, b, c, ...sides) => {
      const cell = [a, b, c];
      const outline: Vec[] = [];
      for (let i = 0; i < 3; i++) {
        const isInside = cell[i].value < radius;
        if (isInside) outline.push(cell[i].point);
        if (isInside === cell[next(i)].value < radius) continue;
        outline.push(crossingOf(contour, cell[i], cell[next(i)], sides[i]));
      }
      for (let i = 2; i < outline.length; i++) {
        const piece = [outline[0], outline[i - 1], outline[i]];
        if (piece.some((p, k) => isPoint(plane, laid, p, piece[(k + 1) % 3]))) continue;
        // Where the map ends within the radius, a point of its edge may fall just beyond it.
        const pairs = piece.map((point) => uvAt({ triangle, point }));
        if (pairs.includes(null)) continue;
        faces.push(notation.polygonOf(triangle));
        piece.forEach((point, k) => addCorner(positionOf({ triangle, point }), 0, pairs[k]!));
      }
    });
  };

  for (; done < near.length; done++) {
    if (done % 4096 === 0) checkpoint(monitor, "decal", done, near.length);
    const first = 3 * near[done];
    let longest = 0;
    let farthest = 0;
    for (let h = first; h < first + 3; h++) {
      longest = Math.max(longest, squareBetween(points, 3 * label[h], points, 3 * label[next(h)]));
      farthest = Math.max(farthest, squareBetween(points, 3 * label[h], middle, 0));
    }
    if (Math.sqrt(farthest) > stretch + Math.sqrt(longest)) continue;
    // Most faces are small, and wholly inside or outside.
    let inside = 0;
    for (let h = first; h < first + 3; h++) if (atCorner(h).value < radius) inside++;
    if (Math.sqrt(longest) > spacing / radius || inside % 3 !== 0) cut(near[done]);
    else if (inside === 3) {
      faces.push(notation.polygonOf(near[done]));
      for (let h = first; h < first + 3; h++) addCorner(points, 3 * label[h], atCorner(h).uv!);
    }
  }
  return {
    positions: positions.slice(0, 3 * written),
    uv: uv.slice(0, 2 * written),
    faces: new Int32Array(faces),
  };
}
