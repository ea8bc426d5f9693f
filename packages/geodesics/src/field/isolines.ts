import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint, quote, watching } from "@portalgon/geometry/internal";
import { cornerPoint, crossingLimit, isPoint, type Piece } from "@portalgon/intrinsic/internal";
import { next, type Vec } from "@portalgon/surface/internal/triangulation";
import { positiveNumber } from "../arguments.js";
import { withLegs } from "../path/known-legs.js";
import type { Mapped } from "../searchable.js";
import type { Isoline, IsolineOptions, Segment } from "../types.js";
import { chain, type Chain, chordsOf, type Passage } from "./chords.js";
import { type CellCorner, type Contour, gapOn, march } from "./contour.js";
import { isOnEdge, Spans } from "./spans.js";
import { signedAt, type Sweep } from "./vertices.js";

/** The default spacing as a part of the level. A circle's chords then stray by 0.05% of its radius. */
const SPACING = 1 / 16;
/** Cells to look at for one level, and some more for each triangle. */
const MOST_CELLS = 2 ** 22;
/** Rounding must not rule out a triangle that the contour just touches. */
const ROOM = 1 + 1e-9;

/** A part of an isoline, from where it enters a triangle to where it leaves. */
interface Arc {
  readonly enters: number;
  readonly leaves: number;
  readonly chords: readonly Piece[];
}

function checkLevels(levels: ArrayLike<number>, { radius, isNegative }: Sweep): number[] {
  if (typeof levels !== "object" || !Number.isInteger(levels?.length)) {
    throw new PortalgonError("argument", "expected a list of distances", "levels");
  }
  return Array.from(levels, (level, i) => {
    const name = `levels[${i}]`;
    if (isNegative && !(Number.isFinite(level) && level !== 0)) {
      throw new PortalgonError(
        "argument",
        `expected a number other than 0, which is the curve itself; found ${quote(level)}`,
        name,
      );
    }
    if (positiveNumber(isNegative ? Math.abs(level) : level, name) <= radius) return level;
    const cause = `${quote(level)} is beyond the field's radius, ${radius}`;
    throw new PortalgonError("argument", cause, name);
  });
}

/** The curves at the given distances, found on the Delaunay triangulation and drawn on the input. */
export function isolinesOf(
  { atlas, translator, search }: Mapped,
  swept: Sweep,
  given: ArrayLike<number>,
  options: IsolineOptions,
  monitor: Monitor,
): Isoline[] {
  const { found, radius } = swept;
  const levels = checkLevels(given, swept);
  const limit = crossingLimit(options);
  const spacing = options.spacing === undefined ? 0 : positiveNumber(options.spacing, "spacing");
  const { chart, frames } = search;
  const { plane, twin } = chart;
  const coverage = found.coverage!;
  const gap = gapOn(chart);
  const atVertex = new Map<number, number>();
  for (let i = 0; i < found.vertices.length; i++) {
    atVertex.set(
      found.vertices[i],
      signedAt(swept, cornerPoint(chart, found.corners[i]), found.distances[i]),
    );
  }
  const valueOf = (corner: number): number =>
    atVertex.get(frames.vertices.at[corner]) ??
    signedAt(swept, cornerPoint(chart, corner), Infinity);
  const valuesIn = (triangle: number): Contour["valueAt"] => {
    const distanceTo =
      found.distancesIn?.(triangle) ??
      ((point: Vec) => coverage.bestPath({ triangle, point })?.distance ?? Infinity);
    if (!swept.isNegative) return distanceTo;
    return (point) => signedAt(swept, { triangle, point }, distanceTo(point));
  };

  const triangles = Int32Array.from(coverage.triangles());
  // No point of a triangle differs by more than `sizes` from the distance in `values`.
  const values = Float64Array.from(triangles, (t) => valueOf(3 * t));
  const sizes = Float64Array.from(triangles, (t) => {
    const corners = chart.corners(t);
    return Math.max(gap(corners[0], corners[1]), gap(corners[0], corners[2]));
  });

  const curvesAt = (level: number, done: number): Chain<Arc>[] => {
    checkpoint(monitor, "isolines", done, levels.length);
    let cells = 0;
    const tick = (): void => {
      if (cells++ % 1024 === 0) checkpoint(monitor, "isolines", done, levels.length);
      if (cells <= MOST_CELLS + triangles.length) return;
      const cause = `the isolines at ${level} have too many points: give a wider spacing`;
      throw new PortalgonError("limit", cause, "spacing");
    };
    const spans = new Spans();
    const spanOf = new Map<number, number>();
    const [arcs, loops]: [Arc[], Chain<Arc>[]] = [[], []];
    const step = spacing || SPACING * Math.abs(level);
    triangles.forEach((triangle, k) => {
      if (Math.abs(values[k]) <= radius && Math.abs(values[k] - level) > sizes[k] * ROOM) return;
      const valueAt = valuesIn(triangle);
      // Past the radius, only the windows of one triangle are sure to change no faster than a point.
      const isFar: Contour["isFar"] = ({ point, value }, reach) =>
        Math.abs((Math.abs(value) <= radius ? value : valueAt(point)) - level) > reach;
      const contour = { plane, spans, level, spacing: step, valueAt, isFar, gap, tick };
      const laid = chart.corners(triangle);
      const corners = laid.map((point, i) => ({ point, value: valueOf(3 * triangle + i) }));
      const sides = laid.map((point, i) => {
        const h = 3 * triangle + i;
        const edge = Math.max(h, twin[h]);
        if (!spanOf.has(edge)) spanOf.set(edge, spans.add(gap(point, laid[next(i)]), true));
        return spanOf.get(edge)! + +(h !== edge);
      });
      const passages: Passage[] = [];
      /** The contour cuts off the corner p. */
      const passBy = (
        p: CellCorner,
        q: CellCorner,
        r: CellCorner,
        pq: number,
        rp: number,
      ): void => {
        passages.push(
          p.value < level
            ? { a: p, b: q, enters: pq, c: r, d: p, leaves: rp }
            : { a: r, b: p, enters: rp, c: p, d: q, leaves: pq },
        );
      };
      march(contour, corners, sides, (a, b, c, ab, bc, ca) => {
        const crossesAB = a.value < level !== b.value < level;
        const crossesBC = b.value < level !== c.value < level;
        if (crossesAB && crossesBC) passBy(b, c, a, bc, ab);
        else if (crossesAB) passBy(a, b, c, ab, ca);
        else if (crossesBC) passBy(c, a, b, ca, bc);
      });
      for (const own of chain(passages, spans, (side) => !isOnEdge(side))) {
        const [{ enters }, { leaves }] = [own.links[0], own.links.at(-1)!];
        const arc = { enters, leaves, chords: chordsOf(contour, triangle, own) };
        if (own.closed) loops.push({ links: [arc], closed: true });
        else arcs.push(arc);
      }
      spans.forgetInside();
    });
    return chain(arcs, spans, isOnEdge).concat(loops);
  };

  const drawn = (chords: readonly Piece[]): Segment[] | null => {
    const segments: Segment[] = [];
    let left = limit;
    for (const chord of chords) {
      const { pieces, crossings, complete } = atlas.traceOnInput([chord], left);
      if (!complete) return null;
      left -= crossings;
      for (const segment of translator.segments(pieces, true)) segments.push(segment);
    }
    return segments;
  };

  return levels.flatMap((distance, done) =>
    curvesAt(distance, done).flatMap(({ links, closed }) => {
      checkpoint(monitor, "isolines", done, levels.length);
      const chords = links
        .flatMap((arc) => arc.chords)
        .filter((c) => !isPoint(plane, chart.corners(c.triangle), c.from, c.to));
      const length = chords.reduce((sum, { from, to }) => sum + gap(from, to), 0);
      if (chords.length === 0) return [];
      const segments = watching(monitor, "isolines", () => drawn(chords));
      const start = { triangle: chords[0].triangle, point: chords[0].from };
      const legs = chords.map((chord) => [chord]);
      return [withLegs({ distance, closed, length, segments }, chart, { legs, start })];
    }),
  );
}
