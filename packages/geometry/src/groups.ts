/** Turns counts, each stored one place late, into starts. */
export function accumulate(counts: Int32Array): Int32Array {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
  return counts;
}

function countKeys(keys: ArrayLike<number>, start: Int32Array): void {
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) start[keys[i] + 2]++;
}

function placeMembers(keys: ArrayLike<number>, start: Int32Array, members: Int32Array): void {
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) members[start[keys[i] + 1]++] = i;
}

/** The positions of a list, grouped by the key that each holds: a stable counting sort. */
export class Groups {
  /** Group k has the members from `start[k]` up to `start[k + 1]`, in increasing order. */
  readonly start: Int32Array;
  readonly members: Int32Array;

  /** Keys are below `count`. A position with a negative key is in no group. */
  constructor(keys: ArrayLike<number>, count: number) {
    // Counts are stored two places late, so that placing the members moves each start into place.
    const start = (this.start = new Int32Array(count + 2));
    countKeys(keys, start);
    placeMembers(keys, accumulate(start), (this.members = new Int32Array(start[count + 1])));
  }

  of(key: number): number[] {
    const found: number[] = [];
    for (let i = this.start[key]; i < this.start[key + 1]; i++) found.push(this.members[i]);
    return found;
  }
}
