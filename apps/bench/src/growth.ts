import type { Family } from "./flat-samples.js";
import { fitExponent } from "./measure.js";

/** How a figure grows over a family, such as "n^1.05". */
export function growth({ against, members }: Family, values: readonly number[]): string {
  const exponent = fitExponent(members.map((member, i) => [member[against], values[i]]));
  return `${against === "triangles" ? "n" : "(log r)"}^${exponent.toFixed(2)}`;
}
