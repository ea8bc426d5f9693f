/** The positions of a list, grouped by the key that each holds: a stable counting sort. */
export class Groups {
  /** Group k has the members from `start[k]` up to `start[k + 1]`, in increasing order. */
  readonly start: Int32Array;
  readonly members: Int32Array;

  /** Keys are below `count`. A position with a negative key is in no group. */
  constructor(keys: ArrayLike<number>, count: number) {
    // Counts are stored two places late, so that placing the members moves each start into place.
    const start = (this.start = new Int32Array(count + 2));
    for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) start[keys[i] + 2]++;
    for (let k = 2; k < start.length; k++) start[k] += start[k - 1];
    const members = (this.members = new Int32Array(start[count + 1]));
    for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) members[start[keys[i] + 1]++] = i;
  }

  of(key: number): number[] {
    const found: number[] = [];
    for (let i = this.start[key]; i < this.start[key + 1]; i++) found.push(this.members[i]);
    return found;
  }
}
