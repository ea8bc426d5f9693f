import { genusOf, isFlatTorus, logSum, type Part } from "./parts.js";
import { sameLength, type Shape } from "./shape.js";

/** What tells two surfaces apart, in the order in which each is tried. */
export type Invariant =
  | "components"
  | "genus"
  | "area"
  | "singularities"
  | "cone angles"
  | "edge lengths"
  | "cells"
  | "orientation";

export interface Difference {
  readonly invariant: Invariant;
  /** The same for a person, with the two values. */
  readonly reason: string;
}

const DIGITS = 12;
/** An area is a product of two lengths and a sine, each with its error. */
const AREA_ERRORS = 3;

function decimal(x: number): string {
  return String(Number(x.toPrecision(DIGITS)));
}

/** 2^log, beyond the range of doubles too. */
function power(log: number): string {
  if (Math.abs(log) < 1000) return decimal(2 ** log);
  const decades = log * Math.log10(2);
  const whole = Math.floor(decades + 1e-9);
  return `${Number((10 ** (decades - whole)).toPrecision(9))}e${whole}`;
}

/** The first place where two sorted lists of one length are further apart than `error`. */
function firstGap(a: Float64Array, b: Float64Array, error: number): [number, number] | undefined {
  const [x, y] = [a.slice().sort(), b.slice().sort()];
  const i = x.findIndex((value, k) => Math.abs(value - y[k]) > error);
  return i < 0 ? undefined : [x[i], y[i]];
}

/** The length of a firm edge of `a` that `b` lacks. */
function missingLength(a: Shape, b: Shape): string | undefined {
  const [own, others] = [a, b].map(({ twin, logLength }) =>
    twin.filter((g, h) => g > h).sort((g, h) => logLength[g] - logLength[h]),
  );
  let i = 0;
  const missing = own.find((h) => {
    while (i + 1 < others.length && b.logLength[others[i + 1]] < a.logLength[h]) i++;
    return a.firm[h] === 1 && !others.subarray(i, i + 2).some((g) => sameLength(a, h, b, g));
  });
  return missing === undefined ? undefined : power(a.logLength[missing]);
}

/** Why two surfaces whose parts could not be paired off are not isometric. */
export function firstDifference(first: readonly Part[], second: readonly Part[]): Difference {
  const differ = (invariant: Invariant, what: string, [x, y]: unknown[]): Difference => ({
    invariant,
    reason: `${what}: ${String(x)} and ${String(y)}`,
  });
  const both = <T>(measure: (parts: readonly Part[]) => T): [T, T] => [
    measure(first),
    measure(second),
  ];
  const [a, b] = both((parts) => parts[0].shape);
  if (first.length !== second.length) {
    return differ("components", "the numbers of components differ", [first.length, second.length]);
  }

  const genera = firstGap(...both((parts) => Float64Array.from(parts, genusOf)), 0);
  if (genera) return differ("genus", "the genera differ", genera);

  const error = [...first, ...second].reduce((most, part) => Math.max(most, part.error), 0);
  const areas = both((parts) => Float64Array.from(parts, (part) => part.logArea));
  const totals = both((parts) => Float64Array.of(logSum(parts[0].shape.logArea)));
  const total = firstGap(...totals, AREA_ERRORS * error);
  if (total) return differ("area", "the areas differ", total.map(power));
  const single = firstGap(...areas, AREA_ERRORS * error);
  if (single) return differ("area", "the areas of components differ", single.map(power));

  const counts = both((parts) =>
    parts.reduce((sum, part) => sum + (isFlatTorus(part) ? 0 : part.vertexCount), 0),
  );
  if (counts[0] !== counts[1]) {
    return differ("singularities", "the numbers of singularities differ", counts);
  }
  if (a.vertices.count !== b.vertices.count) {
    const tori = both((parts) => parts.filter(isFlatTorus).length);
    return differ("singularities", "the numbers of flat tori differ", tori);
  }

  const [errorA, errorB] = [a, b].map(({ coneError }) =>
    coneError.reduce((x, y) => Math.max(x, y)),
  );
  const angles = firstGap(a.coneAngle, b.coneAngle, errorA + errorB);
  if (angles) {
    const inHalfTurns = angles.map((angle) => `${decimal(angle / Math.PI)}π`);
    return differ("cone angles", "the cone angles differ", inHalfTurns);
  }

  for (const [own, other, name] of [[a, b, "first"] as const, [b, a, "second"] as const]) {
    const length = missingLength(own, other);
    if (length === undefined) continue;
    const reason = `only the ${name} surface has a Delaunay edge of length ${length}`;
    return { invariant: "edge lengths", reason };
  }
  return {
    invariant: "cells",
    reason: "the Delaunay cells differ in their angles or their gluing",
  };
}
