import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { next, NONE, prev } from "@portalgon/surface/internal/triangulation";
import type { Part } from "./parts.js";
import { RIGHT_ANGLE, sameLength, type Shape } from "./shape.js";

/** An isometry between two parts, on the edges that their triangulations have in common. */
export interface Match {
  /** Half-edge from[i] of the first part goes to to[i], with the triangle on its left. */
  readonly from: readonly number[];
  readonly to: readonly number[];
  /** If so, the tail of each half-edge goes to the head of its image. */
  readonly reversed: boolean;
}

/** The half-edges of `other` that a part's seed may go to. */
export function imagesOfSeed({ shape: a, seed }: Part, other: Part, reversed: boolean): Int32Array {
  const b = other.shape;
  const v = a.vertices.at[seed];
  return other.halfEdges.filter((g) => {
    if (!sameLength(a, seed, b, g)) return false;
    const w = b.vertices.at[reversed ? next(g) : g];
    return Math.abs(a.coneAngle[v] - b.coneAngle[w]) <= a.coneError[v] + b.coneError[w];
  });
}

/**
 * The comparison in the proof of Corollary K.2: on a connected surface, the image of one side fixes
 * the whole isometry. So one is grown from a pair of sides, and a failed attempt costs only what it
 * visits.
 */
export class Matcher {
  private readonly image: Int32Array;
  private readonly taken: Uint8Array;
  private readonly following: Int32Array;
  private steps = 0;

  constructor(
    halfEdges: number,
    private readonly monitor: Monitor,
  ) {
    this.image = new Int32Array(halfEdges).fill(NONE);
    this.following = new Int32Array(halfEdges);
    this.taken = new Uint8Array(halfEdges);
  }

  /**
   * Turns round the heads of h and g together, to the next edge that both surfaces have. A diagonal
   * of nearly cocircular corners that only one has is passed over, so no threshold decides a cell.
   */
  private turn(
    a: Shape,
    h: number,
    b: Shape,
    g: number,
    reversed: boolean,
  ): [number, number] | undefined {
    let [rightAngles, rest, error] = [0, 0, 0];
    const sweep = (shape: Shape, corner: number, sign: number): void => {
      rightAngles += sign * shape.rightAngles[corner];
      rest += sign * shape.rest[corner];
      error += shape.angleError[corner];
    };
    const stepA = (e: number): number => (sweep(a, next(e), 1), next(e));
    const stepB = (e: number): number =>
      reversed ? (sweep(b, e, -1), prev(e)) : (sweep(b, next(e), -1), next(e));
    for (let [p, q] = [stepA(h), stepB(g)]; ;) {
      if ((++this.steps & 0xffff) === 0) checkpoint(this.monitor, "isometry", this.steps);
      const lead = rightAngles * RIGHT_ANGLE + rest;
      if (Math.abs(lead) <= error && sameLength(a, p, b, q)) return [p, q];
      if (lead < 0 ? a.firm[p] || this.image[p] !== NONE : b.firm[q] || this.taken[q])
        return undefined;
      if (lead < 0) p = stepA(a.twin[p]);
      else q = stepB(b.twin[q]);
    }
  }

  /** Whether the matched edges cut a part into discs with no vertex inside. */
  private cutsIntoDiscs(part: Part, from: readonly number[]): boolean {
    const { following } = this;
    let faces = 0;
    for (const start of from) {
      if (following[start] === NONE) continue;
      let h = start;
      while (following[h] !== NONE) [following[h], h] = [NONE, following[h]];
      if (h !== start) return false;
      faces++;
    }
    // Such a disc with k sides holds k − 2 triangles, and any other face holds more.
    return 3 * (from.length - 2 * faces) === part.halfEdges.length;
  }

  /** The isometry that takes `start` to `target`, if there is one. */
  grow(
    first: Part,
    start: number,
    second: Part,
    target: number,
    reversed: boolean,
  ): Match | undefined {
    const { image, taken, following } = this;
    const [a, b] = [first.shape, second.shape];
    const from: number[] = [];
    const assign = (h: number, g: number): boolean => {
      if (image[h] !== NONE || taken[g]) return image[h] === g;
      [image[h], taken[g]] = [g, 1];
      from.push(h);
      return true;
    };
    let holds = assign(start, target);
    for (let i = 0; holds && i < from.length; i++) {
      const [h, g] = [from[i], image[from[i]]];
      const pair = assign(a.twin[h], b.twin[g]) && this.turn(a, h, b, g, reversed);
      holds = !!pair && assign(pair[0], pair[1]);
      if (pair) following[h] = pair[0];
    }
    const to = from.map((h) => image[h]);
    from.forEach((h, i) => ([image[h], taken[to[i]]] = [NONE, 0]));
    return holds && this.cutsIntoDiscs(first, from) ? { from, to, reversed } : undefined;
  }

  /**
   * An isometry of the given kind. The paper tries every image of an arbitrary side, in quadratic
   * time. This starts from the rarer of the two parts' seeds, and tries only sides that resemble
   * it.
   */
  find(first: Part, second: Part, reversed: boolean): Match | undefined {
    if (first.halfEdges.length !== second.halfEdges.length) return undefined;
    if (first.vertexCount !== second.vertexCount) return undefined;
    const targets = imagesOfSeed(first, second, reversed);
    const starts = imagesOfSeed(second, first, reversed);
    const forwards = targets.length <= starts.length;
    for (const e of forwards ? targets : starts) {
      const [start, target] = forwards ? [first.seed, e] : [e, second.seed];
      const match = this.grow(first, start, second, target, reversed);
      if (match) return match;
    }
    return undefined;
  }
}
