import { add, compose, invert, move, type Point, rotate } from "@portalgon/geometry/internal";
import {
  type Anchor,
  type FramedVector,
  type TriangulationChain,
  tailOf,
} from "@portalgon/surface/internal/edits";
import { next, NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import { type Laid, LeapingWalker } from "./leaping-walker.js";

function meanOf(...points: Point[]): Point {
  const { x, y } = points.reduce(add);
  return { x: x / BigInt(points.length), y: y / BigInt(points.length) };
}

/** The half-edges to cross from a triangle to the nearest one that `isGoal` accepts. */
function routeFrom(twin: Int32Array, start: number, isGoal: (t: number) => boolean): number[] {
  const enteredBy = new Map([[start, NONE]]);
  let goal = start;
  for (goal of enteredBy.keys()) {
    if (isGoal(goal)) break;
    for (let h = 3 * goal; h < 3 * goal + 3; h++) {
      if (twin[h] !== NONE && !enteredBy.has(triangleOf(twin[h]))) {
        enteredBy.set(triangleOf(twin[h]), h);
      }
    }
  }
  const route: number[] = [];
  for (let h = enteredBy.get(goal)!; h !== NONE; h = enteredBy.get(triangleOf(h))!) route.push(h);
  return route.reverse();
}

/**
 * Takes a vector from one triangulation to the other. It unfolds a path to it from an anchor in the
 * first, and walks the same path from the same anchor in the second.
 */
function crossLink(
  [from, to]: readonly [LeapingWalker, LeapingWalker],
  anchors: ReadonlyMap<number, Anchor>,
  start: FramedVector,
): FramedVector {
  const centreOf = ({ surface }: LeapingWalker, { triangle, motion }: Laid): Point =>
    move(motion, meanOf(...[0, 1, 2].map((i) => tailOf(surface, 3 * triangle + i))));
  let laid = from.inOwnFrame(start.triangle);
  const path = [start.point];
  for (const h of routeFrom(from.surface.twin, start.triangle, (t) => anchors.has(t))) {
    path.push(move(laid.motion, meanOf(tailOf(from.surface, h), tailOf(from.surface, next(h)))));
    laid = from.across(laid, h);
  }
  const [here, there] = anchors.get(laid.triangle)!;
  path.push(centreOf(from, laid), move(laid.motion, here.point));
  laid = { triangle: there.triangle, motion: compose(laid.motion, to.matching(there, here)) };
  path.push(centreOf(to, laid));
  for (let i = path.length - 1; i > 0; i--) laid = to.walk(laid, path[i], path[i - 1]);
  const back = invert(laid.motion);
  return {
    triangle: laid.triangle,
    point: move(back, start.point),
    vector: rotate(back, start.vector),
  };
}

/** Carries tangent vectors through the paper's algorithm. */
export class ChainMap {
  private readonly walkers: LeapingWalker[];
  /** For each link and direction: the anchors by triangle, with that triangle's end first. */
  private readonly anchors: Map<number, Anchor>[] = [];

  constructor(private readonly chain: TriangulationChain) {
    this.walkers = LeapingWalker.forAll(chain.triangulations);
  }

  /** From the first triangulation to the last, or back if not `forward`. */
  carry(start: FramedVector, forward: boolean): FramedVector {
    const { walkers, chain } = this;
    const links = [...chain.anchors.keys()];
    return (forward ? links : links.reverse()).reduce((vector, i) => {
      const anchors = (this.anchors[2 * i + +forward] ??= new Map(
        chain.anchors[i].map(([a, b]) => (forward ? [a.triangle, [a, b]] : [b.triangle, [b, a]])),
      ));
      const [before, after] = [walkers[i], walkers[i + 1]];
      return crossLink(forward ? [before, after] : [after, before], anchors, vector);
    }, start);
  }
}
