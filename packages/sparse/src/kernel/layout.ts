import { checkEntries, copy, type Int, type Ints, ints, minusOnes } from "./memory.js";
import { type Layout, MAX_WIDTH, type Pattern } from "./shapes.js";

/**
 * Writes the first column of each supernode, then the end, and counts the supernodes. A few zeros
 * are stored to make them wider.
 */
export function partition(size: Int, parent: Ints, counts: Ints, first: Ints): Int {
  let count = 0;
  let zeros: number = 0;
  for (let j = 0; j < size; j++) {
    if (j > 0 && parent[j - 1] === j) {
      const width: number = j - first[count - 1];
      zeros += width * (counts[j] + 1 - counts[j - 1]);
      if (width < MAX_WIDTH && zeros <= 4 + (width * counts[j]) / 20) continue;
    }
    first[count++] = j;
    zeros = 0;
  }
  first[count] = size;
  return count;
}

/** Writes where each supernode's rows and values start, and its columns' owner. Counts the rows. */
export function measureBlocks(
  count: Int,
  first: Ints,
  counts: Ints,
  rowStart: Ints,
  valueStart: Ints,
  owner: Ints,
): Int {
  let entries: number = 0;
  rowStart[0] = 0;
  valueStart[0] = 0;
  for (let s = 0; s < count; s++) {
    const width = first[s + 1] - first[s];
    const height = width - 1 + counts[first[s + 1] - 1];
    const tall: number = height;
    entries += tall * width;
    rowStart[s + 1] = rowStart[s] + height;
    valueStart[s + 1] = valueStart[s] + width * height;
    for (let j = first[s]; j < first[s + 1]; j++) owner[j] = s;
  }
  checkEntries(entries);
  return rowStart[count];
}

/** Each row is appended to the supernodes on the paths up from its entries, so all come sorted. */
export function listRows(matrix: Pattern, parent: Ints, layout: Layout): void {
  const { rowStart: start, columns } = matrix;
  const { order, place, count, first, rowStart, rows, owner } = layout;
  const end = ints(count);
  copy(rowStart, end, count);
  const lastRow = minusOnes(count);
  const above = ints(count);
  for (let s = 0; s < count; s++) {
    const column = parent[first[s + 1] - 1];
    above[s] = column < 0 ? -1 : owner[column];
  }
  for (let i = 0, size = first[count]; i < size; i++) {
    const own = owner[i];
    rows[end[own]] = i;
    end[own] += 1;
    lastRow[own] = i;
    for (let k = start[order[i]], stop = start[order[i] + 1]; k < stop; k++) {
      const j = place[columns[k]];
      if (j < 0 || j >= i) continue;
      for (let s = owner[j]; lastRow[s] !== i; s = above[s]) {
        rows[end[s]] = i;
        end[s] += 1;
        lastRow[s] = i;
      }
    }
  }
}
