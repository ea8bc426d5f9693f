/** Exact signs on the corners of one polygon, by index, with y up. Only the sign counts. */
export interface Predicates {
  readonly count: number;
  /** Negative when a comes before b, by x and then by y. */
  compare(a: number, b: number): number;
  /** Positive when abc is counter-clockwise. */
  orient(a: number, b: number, c: number): number;
  /** Positive when d is inside the circle through the counter-clockwise triangle abc. */
  inCircle(a: number, b: number, c: number, d: number): number;
}

/** Why a polygon is not simple. Side i runs from corner i to the next. */
export type Flaw =
  | { readonly flaw: "no-area" }
  | { readonly flaw: "equal-corners" | "sides-meet"; readonly a: number; readonly b: number };
