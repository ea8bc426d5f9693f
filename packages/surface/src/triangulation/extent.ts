/** The sizes that set the precision, as base-2 logarithms good to a small fraction of a bit. */
export interface Extent {
  readonly logLongestSide: number;
  readonly logSmallestHeight: number;
}
