import { Buckets } from "./buckets.js";
import { ELIMINATED, firstRound } from "./first-round.js";
import {
  oneIf,
  checkEntries,
  copy,
  type Int,
  type Ints,
  ints,
  min,
  minusOnes,
  zeros,
} from "./memory.js";
import { score } from "./score.js";
import type { Pattern } from "./shapes.js";

// Greedy elimination: always take the vertex that seems to add the fewest entries to the factor.
//
// Eliminating a vertex joins all its neighbours to each other. The quotient graph does not store
// those edges: the eliminated vertex stays as an *element*, which lists the clique. A vertex not
// yet eliminated is a *variable*, and lists its elements first and then its other neighbours.
// Variables with equal lists are merged, and their *weight* says how many vertices they stand for.
// Degrees are bounded as in approximate minimum degree (Amestoy, Davis and Duff), and turned into
// an estimate of the fill for each vertex eliminated (Rothberg and Eisenstat).

const HASHES = 1024;

export class QuotientGraph {
  /** All lists. A variable's list shrinks in place, and each new element is appended. */
  private lists: Ints;
  private used: Int;
  private room: Int;
  private readonly size: Int;
  private readonly start: Ints;
  private readonly length: Ints;
  private readonly elementCount: Ints;
  /** Zero once merged or eliminated, and negated while the variable is in the pivot's clique. */
  private readonly weight: Ints;
  /** For a variable, a bound on the weight of its neighbours. For an element, its clique's. */
  private readonly degree: Ints;
  /** The weight of an element outside the clique of the pivot `measuredAt`. */
  private readonly outside: Ints;
  private readonly measuredAt: Ints;
  /** The vertices that a variable stands for, as a circular list. */
  private readonly nextMerged: Ints;
  /** The pivot's variables, chained by a hash of their lists. */
  private readonly hash: Ints;
  private readonly firstOfHash: Ints;
  private readonly nextOfHash: Ints;
  private readonly mark: Ints;
  private stamp: Int = 0;
  private readonly queue: Buckets;
  eliminated: Int = 0;

  constructor(
    graph: Pattern,
    readonly inner: Int,
    private readonly order: Ints,
  ) {
    const { size, rowStart } = graph;
    this.size = size;
    this.used = rowStart[size];
    this.room = 2 * rowStart[size] + size;
    this.lists = ints(2 * rowStart[size] + size);
    this.start = ints(size);
    this.length = ints(size);
    this.elementCount = zeros(size);
    this.weight = ints(size);
    this.degree = ints(size);
    this.outside = ints(size);
    this.measuredAt = minusOnes(size);
    this.nextMerged = ints(size);
    this.hash = zeros(size);
    this.firstOfHash = minusOnes(HASHES);
    this.nextOfHash = ints(size);
    this.mark = zeros(size);
    this.queue = new Buckets(size);
    copy(graph.columns, this.lists, this.used);
    copy(rowStart, this.start, size);
    const state = firstRound(graph, inner);
    for (let v = 0; v < size; v++) this.enter(v, graph, state);
    this.stamp = size;
  }

  /** Lists and scores a vertex after the first round. An element keeps its neighbours as they are. */
  private enter(v: Int, graph: Pattern, state: Ints): void {
    const { lists, mark } = this;
    const { rowStart, columns } = graph;
    const first = rowStart[v];
    const stop = rowStart[v + 1];
    let end = stop;
    let degree = stop - first;
    this.nextMerged[v] = v;
    this.weight[v] = 1;
    if (state[v] === ELIMINATED) this.emit(v);
    else {
      let clique = 0;
      end = first;
      degree = 0;
      mark[v] = v + 1;
      for (let k = first; k < stop; k++) {
        const element = columns[k];
        if (state[element] !== ELIMINATED) continue;
        lists[end++] = element;
        const before = degree;
        for (let p = rowStart[element], last = rowStart[element + 1]; p < last; p++) {
          degree += oneIf(mark[columns[p]] !== v + 1);
          mark[columns[p]] = v + 1;
        }
        if (degree - before > clique) clique = degree - before;
        mark[element] = v + 1;
      }
      this.elementCount[v] = end - first;
      degree -= end;
      for (let k = first; k < stop; k++) if (mark[columns[k]] !== v + 1) lists[end++] = columns[k];
      degree += end;
      if (v < this.inner) this.queue.add(v, score(degree, clique, 1));
    }
    this.degree[v] = degree;
    this.length[v] = end - first;
  }

  eliminateNext(): void {
    const pivot = this.queue.pop();
    this.emit(pivot);
    this.formElement(pivot);
    this.measureElements(pivot);
    const first = this.start[pivot];
    for (let k = first; k < this.used; k++) this.prune(this.lists[k], pivot);
    for (let k = first; k < this.used; k++) this.mergeEqual(this.hash[this.lists[k]]);
    this.requeue(pivot);
  }

  private emit(variable: Int): void {
    let v = variable;
    do {
      this.order[this.eliminated++] = v;
      v = this.nextMerged[v];
    } while (v !== variable);
    this.weight[variable] = 0;
  }

  /** Lists the pivot's neighbours as a new element, which absorbs the pivot's old elements. */
  private formElement(pivot: Int): void {
    const { start, length, degree } = this;
    if (this.used + this.size > this.room) {
      checkEntries(this.used);
      this.room = 2 * (this.used + this.size);
      const grown = ints(this.room);
      copy(this.lists, grown, this.used);
      this.lists = grown;
    }
    const first = this.used;
    const elementsEnd = start[pivot] + this.elementCount[pivot];
    for (let k = start[pivot]; k < elementsEnd; k++) {
      const element = this.lists[k];
      if (degree[element] > 0) this.gather(start[element], start[element] + length[element]);
      degree[element] = 0;
    }
    this.gather(elementsEnd, start[pivot] + length[pivot]);
    start[pivot] = first;
  }

  // @inline
  private gather(from: Int, to: Int): void {
    const { lists, weight } = this;
    for (let k = from; k < to; k++) {
      const v = lists[k];
      if (weight[v] <= 0) continue;
      weight[v] = -weight[v];
      lists[this.used++] = v;
      if (v < this.inner) this.queue.remove(v);
    }
  }

  private measureElements(pivot: Int): void {
    const { lists, start, elementCount, weight, degree, outside, measuredAt, used } = this;
    for (let k = start[pivot]; k < used; k++) {
      const v = lists[k];
      const negated = weight[v];
      for (let p = start[v], end = p + elementCount[v]; p < end; p++) {
        const element = lists[p];
        outside[element] =
          (measuredAt[element] === pivot ? outside[element] : degree[element]) + negated;
        measuredAt[element] = pivot;
      }
    }
  }

  /** Drops from v's list all that the new element covers, and bounds v's degree outside it. */
  // @inline
  private prune(v: Int, pivot: Int): void {
    const { lists, weight, degree, outside } = this;
    const first = this.start[v];
    let end = first;
    let beyond = 0;
    let hash = 0;
    let p = first;
    for (const stop = first + this.elementCount[v]; p < stop; p++) {
      const element = lists[p];
      if (outside[element] <= 0) {
        degree[element] = 0;
        continue;
      }
      beyond += outside[element];
      hash = (hash + element) | 0;
      lists[end++] = element;
    }
    const elementsEnd = end;
    for (const stop = first + this.length[v]; p < stop; p++) {
      const u = lists[p];
      if (weight[u] <= 0) continue;
      beyond += weight[u];
      hash = (hash + u) | 0;
      lists[end++] = u;
    }
    // With no neighbour outside the clique, v costs nothing more if it goes with the pivot.
    if (beyond === 0 && v < this.inner) {
      this.emit(v);
      return;
    }
    // There is room, since the pivot or one of its elements has just left the list.
    lists[end] = lists[elementsEnd];
    lists[elementsEnd] = pivot;
    this.elementCount[v] = elementsEnd + 1 - first;
    this.length[v] = end + 1 - first;
    degree[v] = min(degree[v], beyond);
    hash &= HASHES - 1;
    this.hash[v] = hash;
    this.nextOfHash[v] = this.firstOfHash[hash];
    this.firstOfHash[hash] = v;
  }

  /** Merges the variables of one hash that have the same neighbours. */
  private mergeEqual(hash: Int): void {
    const { lists, start, length, weight, nextOfHash, nextMerged, mark } = this;
    for (let v = this.firstOfHash[hash]; v >= 0 && nextOfHash[v] >= 0; v = nextOfHash[v]) {
      const stamp = ++this.stamp;
      for (let p = start[v], end = p + length[v]; p < end; p++) mark[lists[p]] = stamp;
      for (let before = v, u = nextOfHash[v]; u >= 0; u = nextOfHash[u]) {
        let same = length[u] === length[v] && u < this.inner === v < this.inner;
        for (let p = start[u], end = p + length[u]; same && p < end; p++) {
          same = mark[lists[p]] === stamp;
        }
        if (!same) {
          before = u;
          continue;
        }
        weight[v] += weight[u];
        weight[u] = 0;
        const after = nextMerged[v];
        nextMerged[v] = nextMerged[u];
        nextMerged[u] = after;
        nextOfHash[before] = nextOfHash[u];
      }
    }
    this.firstOfHash[hash] = -1;
  }

  /** Closes the new element over the variables that are left, and scores them afresh. */
  private requeue(pivot: Int): void {
    const { lists, weight, degree, used } = this;
    const first = this.start[pivot];
    const remaining = this.size - this.eliminated;
    let clique = 0;
    for (let k = first; k < used; k++) clique -= weight[lists[k]];
    let end = first;
    for (let k = first; k < used; k++) {
      const v = lists[k];
      if (weight[v] === 0) continue;
      const own = -weight[v];
      weight[v] = own;
      degree[v] = min(degree[v] + clique, remaining) - own;
      if (v < this.inner) this.queue.add(v, score(degree[v], clique - own, own));
      lists[end++] = v;
    }
    degree[pivot] = clique;
    this.length[pivot] = end - first;
    this.used = end;
  }
}

/**
 * Prepares to write the first `inner` vertices in an order of elimination that keeps the factor
 * sparse. The others will be eliminated later, and only count as neighbours.
 */
export function beginOrdering(graph: Pattern, inner: Int, order: Ints): QuotientGraph {
  return new QuotientGraph(graph, inner, order);
}

/** Takes so many steps, and says how many vertices are in order. */
export function continueOrdering(quotient: QuotientGraph, steps: Int): Int {
  for (; steps > 0 && quotient.eliminated < quotient.inner; steps--) quotient.eliminateNext();
  return quotient.eliminated;
}
