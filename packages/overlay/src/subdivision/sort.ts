/** Up to so many items, insertion is quicker than a call to the engine's sort. */
const FEW = 24;

/** Sorts the items from `first` up to `end` in place, by their `keys`. */
export function sortByKey(items: Int32Array, first: number, end: number, keys: Float64Array): void {
  if (end - first > FEW) {
    items.subarray(first, end).sort((a, b) => keys[a] - keys[b]);
    return;
  }
  for (let i = first + 1; i < end; i++) {
    const item = items[i];
    let j = i;
    for (; j > first && keys[items[j - 1]] > keys[item]; j--) items[j] = items[j - 1];
    items[j] = item;
  }
}
