import type { Match, Matcher } from "./matcher.js";
import type { Part } from "./parts.js";

/** Parts whose sizes differ by more than this many times their error are not compared. */
const WINDOW = 64;

function findEither(matcher: Matcher, a: Part, b: Part, mirrors: boolean): Match | undefined {
  return matcher.find(a, b, false) ?? (mirrors ? matcher.find(a, b, true) : undefined);
}

/** Sorts parts into classes of isometric ones. Only parts of like size are compared. */
export function classify(parts: readonly Part[], matcher: Matcher, mirrors: boolean): Part[][] {
  const size = (part: Part): number => part.logArea + Math.SQRT2 * part.logShortest;
  const reach = WINDOW * parts.reduce((most, { error }) => Math.max(most, error), 0);
  const classes: Part[][] = [];
  let oldest = 0;
  for (const part of [...parts].sort((a, b) => size(a) - size(b))) {
    while (oldest < classes.length && size(classes[oldest][0]) < size(part) - reach) oldest++;
    let c = oldest;
    while (c < classes.length && !findEither(matcher, classes[c][0], part, mirrors)) c++;
    (classes[c] ??= []).push(part);
  }
  return classes;
}

/** Pairs off the parts of two surfaces, with as few mirror images as will do, if they can be. */
export function pairOff(
  first: readonly Part[],
  second: readonly Part[],
  matcher: Matcher,
): Match[] | undefined {
  const matches: Match[] = [];
  const unpaired = new Set([...first, ...second]);
  const inFirst = new Set(first);
  for (const reversed of [false, true]) {
    const groups = unpaired.size > 2 ? classify([...unpaired], matcher, reversed) : [[...unpaired]];
    for (const group of groups) {
      const others = group.filter((part) => !inFirst.has(part));
      group
        .filter((part) => inFirst.has(part))
        .forEach((part, i) => {
          const match = others[i] && matcher.find(part, others[i], reversed);
          if (!match) return;
          matches.push(match);
          unpaired.delete(part);
          unpaired.delete(others[i]);
        });
    }
  }
  return unpaired.size === 0 ? matches : undefined;
}
