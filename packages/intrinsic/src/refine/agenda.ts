import { scatter } from "@portalgon/geometry/internal";
import FlatQueue from "flatqueue";

/**
 * The triangles that wait to be improved, lowest rank first. Ranks are few whole numbers, and within
 * one the latest comes first, so that the work stays in one place and that place in the cache.
 */
export class Agenda {
  private readonly byRank = new Map<number, number[]>();
  private readonly ranks = new FlatQueue<number>();
  private draws = 0;

  push(triangle: number, rank: number): void {
    const waiting = this.byRank.get(rank);
    if (waiting) waiting.push(triangle);
    else {
      this.byRank.set(rank, [triangle]);
      this.ranks.push(rank, rank);
    }
  }

  /** The rank of the next triangle; undefined if none waits. */
  get rank(): number | undefined {
    return this.ranks.peek();
  }

  /** With `elsewhere`, any of the lowest rank: as if at random, but the same in every run. */
  pop(elsewhere: boolean): number {
    const waiting = this.byRank.get(this.ranks.peek()!)!;
    if (elsewhere) {
      const [k, last] = [scatter(++this.draws) % waiting.length, waiting.length - 1];
      [waiting[k], waiting[last]] = [waiting[last], waiting[k]];
    }
    if (waiting.length === 1) this.byRank.delete(this.ranks.pop()!);
    return waiting.pop()!;
  }
}
