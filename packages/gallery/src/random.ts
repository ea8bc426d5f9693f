import { scatter } from "@portalgon/geometry/internal";
import { integerIn } from "./arguments.js";

/** The option of everything random in the gallery. */
export interface Seeded {
  /** The same seed gives the same surface. A whole number below 2³², by default 0. */
  readonly seed?: number;
}

export class Random {
  private state: number;

  constructor(seed: number = 0) {
    this.state = scatter(integerIn("seed", seed, 0, 2 ** 32 - 1));
  }

  /** From 0 up to 1. */
  fraction(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return scatter(this.state) / 2 ** 32;
  }

  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }

  permutation(count: number): number[] {
    const order: number[] = [];
    for (let i = 0; i < count; i++) {
      const slot = this.below(i + 1);
      order[i] = slot < i ? order[slot] : i;
      order[slot] = i;
    }
    return order;
  }
}
