import {
  ARRIVE,
  type Crossing,
  DEPART,
  ENTER,
  type Found,
  type LaidWindow,
  type Leg,
  legsOf,
  meeting,
  type Search,
  type Trail,
} from "@portalgon/geodesics/internal";
import { spend } from "@portalgon/geometry/internal";
import { type ChartPoint, pointAt } from "@portalgon/intrinsic/internal";
import { NONE, triangleOf } from "@portalgon/surface/internal/triangulation";
import type { CutGraph } from "./cut-graph.js";
import { EMPTY, inverse, product, type Word } from "./group.js";

// The shortest loop through a point, of those that do not contract, is two shortest paths that
// meet halfway in a straight line. So a search of half its length finds it, as two windows in one
// triangle whose ways from the point are not homotopic.

export interface BasedLoop {
  readonly length: number;
  legs(): Leg[];
  /** The same for loops that are homologous modulo 2. */
  homology(): string;
}

/** The words of the paths of one search, numbered. They are few. */
class PathWords {
  readonly ofStep: Int32Array;
  /** The triangles that paths of several words enter. */
  readonly contested = new Set<number>();
  private readonly words: Word[] = [EMPTY];
  private readonly numbers = new Map<string, number>([["", 0]]);
  private readonly products = new Map<Word, number[]>();
  private readonly differences = new Map<number, boolean>();

  constructor(
    private readonly graph: CutGraph,
    trail: Trail,
    first: Int32Array,
  ) {
    const { words, turns } = graph;
    const ofStep = (this.ofStep = new Int32Array(trail.size));
    const touched: number[] = [];
    for (let step = 1; step < trail.size; step++) {
      const kind = trail.kind(step);
      const value = trail.value(step);
      let word = ofStep[trail.parent(step)];
      if (kind === ARRIVE) word = this.times(word, inverse(turns[value]));
      else if (kind === ENTER || kind === DEPART) {
        word = this.times(word, (kind === ENTER ? words : turns)[value]);
        const triangle = triangleOf(value);
        if (first[triangle] === NONE) first[(touched[touched.length] = triangle)] = word;
        else if (first[triangle] !== word) this.contested.add(triangle);
      }
      ofStep[step] = word;
    }
    for (const triangle of touched) first[triangle] = NONE;
  }

  private times(word: number, factor: Word): number {
    if (factor.length === 0) return word;
    const known = this.products.get(factor) ?? this.products.set(factor, []).get(factor)!;
    if (known[word] !== undefined) return known[word];
    const result = product(this.words[word], factor);
    const key = result.join();
    if (!this.numbers.has(key)) this.numbers.set(key, this.words.push(result) - 1);
    return (known[word] = this.numbers.get(key)!);
  }

  /** The generators that the loop of two paths has an odd number of. */
  homology(steps: readonly number[]): string {
    const odd = new Set<number>();
    for (const letter of steps.flatMap((step) => this.words[this.ofStep[step]]))
      if (!odd.delete(Math.abs(letter))) odd.add(Math.abs(letter));
    return [...odd].sort().join();
  }

  /** Whether two paths to one triangle make a loop that does not contract. */
  differ(a: LaidWindow, b: LaidWindow): boolean {
    const [i, j] = [this.ofStep[a.step], this.ofStep[b.step]];
    if (i === j) return false;
    const key = i * this.words.length + j;
    if (!this.differences.has(key)) {
      const loop = product(this.words[i], inverse(this.words[j]));
      this.differences.set(key, !this.graph.group.isTrivial(loop));
    }
    return this.differences.get(key)!;
  }
}

function reversed({ start, crossings, end }: Leg): Leg {
  return {
    start: end,
    crossings: crossings.map(([h, g]): Crossing => [g, h]).reverse(),
    end: start,
  };
}

function legsThrough(
  search: Search,
  trail: Trail,
  steps: readonly number[],
  place: ChartPoint,
): Leg[] {
  const [out, home] = steps.map(
    (step) => legsOf(search.frames, trail, step, search.siteOf(place)).legs,
  );
  const [a, b] = [out.pop()!, reversed(home.pop()!)];
  const middle = { start: a.start, crossings: [...a.crossings, ...b.crossings], end: b.end };
  // The first leg of each only leads from the source to its own vertex.
  return [...out.slice(1), middle, ...home.slice(1).reverse().map(reversed)];
}

/**
 * The shortest loop that does not contract through the vertex from which a search kept its windows,
 * if it is shorter than twice the radius. `scratch` holds NONE for each triangle, before and after.
 */
export function shortestLoop(
  search: Search,
  graph: CutGraph,
  found: Found,
  radius: number,
  scratch: Int32Array,
): BasedLoop | undefined {
  const { chart } = search;
  const [trail, windows] = [found.trail!, found.windows!];
  const words = new PathWords(graph, trail, scratch);
  let best: BasedLoop | undefined;
  for (const [triangle, list] of windows.within(words.contested)) {
    spend(list.length ** 2 / 8);
    for (let i = 0; i < list.length; i++) {
      for (let j = 0; j < i; j++) {
        if (!words.differ(list[i], list[j])) continue;
        const met = meeting(windows, triangle, [list[i], list[j]], best?.length ?? 2 * radius);
        if (!met) continue;
        const place = {
          triangle,
          point: pointAt(chart.plane, chart.corners(triangle), met.weights),
        };
        const steps = [list[i].step, list[j].step];
        best = {
          length: met.length,
          legs: () => legsThrough(search, trail, steps, place),
          homology: () => words.homology(steps),
        };
      }
    }
  }
  return best;
}
