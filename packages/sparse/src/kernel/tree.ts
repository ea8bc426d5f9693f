import { copy, type Int, type Ints, ints, minusOnes, zeros } from "./memory.js";
import type { Pattern } from "./shapes.js";

// In the elimination tree, the parent of a column of the factor is the first row below the diagonal
// in which it has an entry. All its other entries are in the rows of further ancestors.

/** Liu's algorithm: each row adopts the roots of the subtrees in which it has entries. */
function parents(matrix: Pattern, size: Int, order: Ints, place: Ints): Ints {
  const { rowStart, columns } = matrix;
  const parent = minusOnes(size);
  const shortcut = minusOnes(size);
  for (let i = 0; i < size; i++) {
    for (let k = rowStart[order[i]], end = rowStart[order[i] + 1]; k < end; k++) {
      for (let j = place[columns[k]]; j >= 0 && j < i;) {
        const above = shortcut[j];
        shortcut[j] = i;
        if (above < 0) parent[j] = i;
        j = above;
      }
    }
  }
  return parent;
}

/** The place of each node in a postorder that keeps siblings in their order. */
function postorderPlaces(size: Int, parent: Ints): Ints {
  const sizes = zeros(size);
  for (let j = 0; j < size; j++) {
    sizes[j] += 1;
    if (parent[j] >= 0) sizes[parent[j]] += sizes[j];
  }
  const places = ints(size);
  // The last place still free in each subtree, and among the roots.
  const free = ints(size);
  for (let j = size - 1, freeForRoots = j; j >= 0; j--) {
    places[j] = parent[j] < 0 ? freeForRoots : free[parent[j]];
    if (parent[j] < 0) freeForRoots -= sizes[j];
    else free[parent[j]] -= sizes[j];
    free[j] = places[j] - 1;
  }
  return places;
}

/**
 * The method of Gilbert, Ng and Peyton. Row i of the factor is the union of the paths up to i from
 * the matrix's entries in that row. Put +1 at each of those entries, −1 at the common ancestor of
 * each with the one before, and −1 above i: the sum over a subtree is 1 just if its root is on a path.
 */
function columnCounts(
  matrix: Pattern,
  size: Int,
  order: Ints,
  place: Ints,
  parent: Ints,
  counts: Ints,
): void {
  const { rowStart, columns } = matrix;
  const lastEntry = minusOnes(size);
  // Leads from a finished column towards its lowest unfinished ancestor.
  const shortcut = ints(size);
  copy(parent, shortcut, size);
  for (let j = 0; j < size; j++) counts[j] = 0;
  for (let j = 0; j < size; j++) {
    if (lastEntry[j] < 0) counts[j] += 1;
    for (let k = rowStart[order[j]], end = rowStart[order[j] + 1]; k < end; k++) {
      const i = place[columns[k]];
      if (i <= j) continue;
      counts[j] += 1;
      let common = lastEntry[i];
      if (common >= 0) {
        while (common < j) common = shortcut[common];
        counts[common] -= 1;
        for (let v = lastEntry[i]; v < j;) {
          const above = shortcut[v];
          shortcut[v] = common;
          v = above;
        }
      }
      lastEntry[i] = j;
    }
    if (parent[j] >= 0) counts[parent[j]] += counts[j] - 1;
  }
}

/**
 * Renumbers the `size` rows of `given` in postorder, which changes no entry of the factor and puts
 * like columns side by side. For each column it writes its row of the matrix in `order`, its
 * `parent` or −1, and in `counts` its entries with the diagonal. `place` inverts `order`, or is −1.
 */
export function eliminationTree(
  matrix: Pattern,
  size: Int,
  given: Ints,
  order: Ints,
  place: Ints,
  parent: Ints,
  counts: Ints,
): void {
  for (let row = 0; row < matrix.size; row++) place[row] = -1;
  for (let j = 0; j < size; j++) place[given[j]] = j;
  const givenParent = parents(matrix, size, given, place);
  const places = postorderPlaces(size, givenParent);
  for (let j = 0; j < size; j++) {
    order[places[j]] = given[j];
    place[given[j]] = places[j];
    parent[places[j]] = givenParent[j] < 0 ? -1 : places[givenParent[j]];
  }
  columnCounts(matrix, size, order, place, parent, counts);
}
