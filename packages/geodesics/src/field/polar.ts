import { type ChartPoint, cornerPoint } from "@portalgon/intrinsic/internal";
import { next, NONE, prev } from "@portalgon/surface/internal/triangulation";
import { angleAt } from "../search/edge-frames.js";
import { type Circuit, circuitOf } from "../search/fans.js";
import type { Approach } from "../search/outcome.js";
import { ARRIVE, DEPART, ENTER, LEAVE, START } from "../search/trail.js";
import type { Sweep } from "./vertices.js";

/**
 * The angle at which the shortest path to each point leaves the one source of a search. Angles
 * round a cone point are scaled to make a full turn.
 *
 * Until its first vertex a path is straight, so its angle at the source is `heading + rate · ψ`,
 * where ψ is its angle in the frame of its last step. Each step's two numbers follow from its
 * parent's.
 */
export class PolarAngles {
  private readonly heading: Float64Array;
  private readonly rate: Float64Array;
  /** The step at which each path arrived at its first vertex, or NONE. */
  private readonly firstVertex: Int32Array;
  private readonly atVertex = new Map<number, number>();
  private readonly circuits: Circuit[] = [];

  constructor(private readonly swept: Sweep) {
    const { frames } = swept.surface.search;
    const { trail, distances } = swept.found;
    const { size } = trail!;
    const heading = (this.heading = new Float64Array(size));
    const rate = (this.rate = new Float64Array(size));
    const firstVertex = (this.firstVertex = new Int32Array(size).fill(NONE));
    /** The half-edge in whose frame each step measures ψ. */
    const frame = new Int32Array(size);
    const isCentreVertex = Array.from(distances).includes(0);

    for (let step = 0; step < size; step++) {
      const kind = trail!.kind(step);
      const value = trail!.value(step);
      const parent = trail!.parent(step);
      if (kind === START) {
        [frame[step], rate[step]] = [3 * swept.sources[0].triangle, 1];
        continue;
      }
      if ((firstVertex[step] = firstVertex[parent]) !== NONE) continue;
      heading[step] = heading[parent];
      rate[step] = rate[parent];
      frame[step] = frame[parent];
      if (kind === ARRIVE) {
        const isCentre = isCentreVertex && trail!.kind(parent) === START;
        if (!isCentre) firstVertex[step] = step;
      } else if (kind === DEPART) {
        frame[step] = value;
        [heading[step], rate[step]] = this.fromCentre(value);
      } else if (kind === ENTER && trail!.kind(parent) === LEAVE) {
        frame[step] = value;
        if (!frames.joins.isMirrored(trail!.value(parent), value)) continue;
        [heading[step], rate[step]] = [heading[step] + rate[step] * Math.PI, -rate[step]];
      } else if (kind === ENTER || kind === LEAVE) {
        // The new frame is that of the exit's twin, or of the twin that a seam would have.
        const h = frame[parent];
        const exit = kind === ENTER ? frames.twin[value] : value;
        const turn =
          exit === h ? Math.PI : exit === prev(h) ? angleAt(frames, h) : -angleAt(frames, next(h));
        heading[step] += rate[step] * turn;
        frame[step] = value;
      }
    }
  }

  /** The heading and rate of a corner of the source, if that is a vertex. */
  private fromCentre(corner: number): [number, number] {
    const { frames } = this.swept.surface.search;
    const fan = frames.vertices.at[corner];
    let circuit = this.circuits.find(({ fans }) => fans.has(fan));
    if (!circuit) this.circuits.push((circuit = circuitOf(frames, fan)));
    const { offset, sense } = circuit.fans.get(fan)!;
    // At the boundary, angles stay as they are unless they would overlap.
    const share = (2 * Math.PI) / circuit.angle;
    const scale = circuit.isClosed ? share : Math.min(1, share);
    return [scale * (offset + sense * frames.bearingOf(corner)), scale * sense];
  }

  private along({ step, angle }: Approach<number>): number {
    const arrival = this.firstVertex[step];
    if (arrival === NONE) {
      // Rays run upwards in their frame, so an angle near −π is one near π.
      return (
        this.heading[step] + this.rate[step] * (angle < -Math.PI / 2 ? angle + 2 * Math.PI : angle)
      );
    }
    let known = this.atVertex.get(arrival);
    if (known === undefined) {
      const { trail, coverage } = this.swept.found;
      const place = cornerPoint(this.swept.surface.search.chart, trail!.value(arrival));
      known = this.along(coverage!.bestPath(place, trail!.parent(arrival))!);
      this.atVertex.set(arrival, known);
    }
    return known;
  }

  /** The distance and the angle of a point, if any window reached its triangle. */
  of(place: ChartPoint): { distance: number; angle: number } | undefined {
    const approach = this.swept.found.coverage!.bestPath(place);
    return approach && { distance: approach.distance, angle: this.along(approach) };
  }
}
