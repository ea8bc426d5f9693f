import type { Monitor } from "@portalgon/geometry";
import { type TangentVector, weightsOf } from "@portalgon/intrinsic/internal";
import {
  type Connectivity,
  findVertices,
  next,
  NONE,
  type Vertices,
} from "@portalgon/surface/internal/triangulation";
import { alongEdge, isBeside } from "./beside.js";
import type { Layers } from "./layers.js";
import type { Line, Weights } from "./line.js";
import { Trail } from "./trail.js";
import { cornerOf, type Outcome, InPlaceWalker } from "./in-place-walker.js";

/** log₂ of the part of its length by which a line may miss its vertex before it has gone astray. */
const LOG_NEAR = -16;
/** One that ends nearer than this many bits below the tolerance needs no better aim. */
const SPARE_BITS = 4;
const MOST_ATTEMPTS = 3;
/**
 * The part of the way along an edge at which the atlas locates it. It is far from every simple
 * fraction, since regular meshes have vertices at those.
 */
const SEED_PART = 0.381966011;
const CORNERS: readonly Weights[] = [0, 1, 2].map((i) => new Float64Array(3).fill(1, i, i + 1));

/** Where the vertices that only the upper triangulation has lie on the lower one. */
export interface VertexLocations {
  /** By upper vertex; NONE for one that has not been located. */
  readonly triangles: Int32Array;
  readonly weights: Float64Array;
}

function countLabels({ label }: Connectivity, { corner }: Vertices): Int32Array {
  let most = NONE;
  for (let v = 0; v < corner.length; v++) most = Math.max(most, label[corner[v]]);
  const counts = new Int32Array(most + 2);
  for (let v = 0; v < corner.length; v++) counts[label[corner[v]] + 1]++;
  return counts;
}

/** Traces single edges of the upper triangulation over the lower triangulation. */
export class Tracer {
  readonly vertices: Vertices;
  readonly trail = new Trail();
  /** Stands where the last trace ended. */
  readonly walker: InPlaceWalker;
  /** Whether the last trace passed no cone, and needed its aim corrected by rounding at most. */
  wasAccurate = true;
  /** If set, an edge to a vertex that the lower triangulation lacks is aimed at its location. */
  locations?: VertexLocations;
  /** By label + 1: how many vertices of each triangulation have it. */
  private readonly inUpper: Int32Array;
  private readonly inLower: Int32Array;
  private readonly newLine: () => Line;
  private readonly start: InPlaceWalker;
  private readonly probe: Line;
  private readonly neighbour: Line;
  /** The triangle in which the end's vertex was found, and its place there. */
  private readonly found: Line;
  private readonly target: Weights = new Float64Array(3);
  /** The half-edge being traced, and whether backwards from a seed. */
  private edge = NONE;
  private isSeed = false;
  private ofLower?: Vertices;

  constructor(
    readonly layers: Layers,
    readonly monitor: Monitor,
  ) {
    const { upper, lower } = layers;
    this.vertices = findVertices(upper.twin);
    this.inUpper = countLabels(upper, this.vertices);
    // The input has every vertex that bears one of its numbers, which saves counting them.
    this.inLower =
      layers.on === "input"
        ? this.inUpper.subarray(0, layers.inputLabels + 1)
        : countLabels(lower, this.lowerVertices);
    this.newLine = layers.lowerLines(this.vertices.count);
    [this.walker, this.start] = [this.newWalker(), this.newWalker()];
    [this.neighbour, this.found, this.probe] = [this.newLine(), this.newLine(), layers.upperLine()];
  }

  get lowerVertices(): Vertices {
    return (this.ofLower ??= findVertices(this.layers.lower.twin));
  }

  newWalker(): InPlaceWalker {
    return new InPlaceWalker(this.newLine(), this.layers.lower.twin, this.monitor);
  }

  /** Whether the vertex at an upper corner is surely a vertex of the lower triangulation too. */
  isShared(corner: number): boolean {
    const i = this.layers.upper.label[corner] + 1;
    return i < this.inLower.length && this.inLower[i] >= this.inUpper[i];
  }

  private readonly isOnLeft = (corner: number, gone: number): boolean => {
    const { layers, probe, edge, isSeed, inUpper } = this;
    const label = layers.lower.label[corner];
    // A vertex that only one triangulation has is flat, so either way round it will do.
    if (edge === NONE || label + 1 >= inUpper.length || inUpper[label + 1] === 0) return false;
    this.wasAccurate = false;
    const part = isSeed ? SEED_PART * (1 - gone) : gone;
    return isBeside(layers, probe, edge, part, label) !== isSeed;
  };

  private consider(line: Line, point: Weights, least: number): number {
    const logGap = line.logGap(point);
    if (!(logGap < least)) return least;
    this.found.copy(line);
    this.target.set(point);
    return logGap;
  }

  /** Finds the vertex at an upper corner in the triangle of the line's end or beside it. */
  private search(corner: number): number {
    const { upper, lower } = this.layers;
    const { locations, neighbour } = this;
    const v = this.vertices.at[corner];
    let least = Infinity;
    for (let side = NONE; side < 3; side++) {
      neighbour.copy(this.walker.line);
      if (side !== NONE && lower.twin[3 * neighbour.triangle + side] === NONE) continue;
      if (side !== NONE) neighbour.cross(side);
      if (!this.isShared(corner)) {
        if (neighbour.triangle !== locations!.triangles[v]) continue;
        least = this.consider(neighbour, locations!.weights.subarray(3 * v, 3 * v + 3), least);
        continue;
      }
      for (let k = 0; k < 3; k++) {
        if (lower.label[3 * neighbour.triangle + k] !== upper.label[corner]) continue;
        least = this.consider(neighbour, CORNERS[k], least);
      }
    }
    return least;
  }

  /**
   * Walks a line that should end at the vertex of an upper corner, and corrects its aim if it does
   * not. So errors in direction never add up from edge to edge.
   */
  private walkTo(corner: number, from: InPlaceWalker, limit: number): Outcome {
    const { walker, start, trail } = this;
    const { upper, lower } = this.layers;
    const { line } = walker;
    const isShared = this.isShared(corner);
    const isLocated =
      !isShared && this.locations && this.locations.triangles[this.vertices.at[corner]] !== NONE;
    const closeEnough = line.logTolerance - SPARE_BITS;
    walker.copy(from);
    this.wasAccurate = true;
    for (let attempt = 1; ; attempt++) {
      const outcome = walker.walk(trail, limit, this.isOnLeft);
      if (outcome === "too far" || !(isShared || isLocated)) return outcome;
      const isThere =
        walker.corner !== NONE &&
        lower.label[3 * line.triangle + walker.corner] === upper.label[corner];
      if (isThere && line.logGap(walker.point) <= closeEnough) return "arrived";
      const logGap = this.search(corner);
      if (isLocated && logGap <= closeEnough) return "arrived";
      this.wasAccurate &&= logGap <= line.logTolerance + SPARE_BITS;
      if (logGap > LOG_NEAR || attempt === MOST_ATTEMPTS) {
        return (isThere && logGap <= LOG_NEAR) || (isLocated && logGap <= line.logTolerance)
          ? "arrived"
          : "lost";
      }
      if (attempt === 1) start.copy(from);
      start.line.aimAt(this.found, this.target);
      start.face(true);
      walker.copy(start);
    }
  }

  /** Traces a half-edge, given a walker that stands at its tail and faces along it. */
  traceEdge(h: number, from: InPlaceWalker, limit: number): Outcome {
    this.edge = h;
    this.isSeed = false;
    return this.walkTo(next(h), from, limit);
  }

  /** Traces a line that passes through no cone. */
  traceLine(from: InPlaceWalker, limit: number, trail: Trail = this.trail): Outcome {
    this.edge = NONE;
    this.walker.copy(from);
    return this.walker.walk(trail, limit, this.isOnLeft);
  }

  /** Sets a walker on a tangent vector of the upper triangulation, through the atlas. */
  carry(tangent: TangentVector, into: InPlaceWalker): void {
    const { plane, corners } = this.layers.lowerChart;
    const image = this.layers.carry(tangent);
    into.line.place(image);
    into.point.set(weightsOf(plane, corners(image.triangle), image.point));
    const corner = cornerOf(into.point);
    // On a tiny edge among large triangles, a point has the weights of a corner without being there.
    const isThere =
      corner !== NONE && Math.hypot(into.line.x(corner), into.line.y(corner)) < 2 ** LOG_NEAR;
    into.corner = isThere ? corner : NONE;
    if (isThere || corner === NONE) into.face(true);
  }

  /**
   * Sets a walker at the tail of a half-edge and facing along it, through the atlas. That cannot
   * carry a direction at a vertex, so it carries a point within the edge, and walks back to the tail.
   */
  seed(h: number, into: InPlaceWalker, limit: number): Outcome {
    this.carry(alongEdge(this.layers, h, SEED_PART, -SEED_PART), into);
    this.edge = h;
    this.isSeed = true;
    const outcome = this.walkTo(h, into, limit);
    into.copy(this.walker);
    into.reverse();
    into.line.turn(SEED_PART, 0, 1, 0);
    into.face(true);
    return outcome;
  }
}
