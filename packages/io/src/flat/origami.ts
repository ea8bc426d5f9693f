import { PortalgonError } from "@portalgon/geometry";
import { quote } from "@portalgon/geometry/internal";
import type { Portalgon } from "@portalgon/surface";
import { origami } from "@portalgon/surface/internal";
import { decodeText, lineAndColumn } from "../text.js";

const OPENING = /^\s*(?:origami\b|["']?\([\s\d]|["']?\(\)|(?:r|u|h|v|right|up)\s*[=:]\s*["']?\()/i;
/** What may stand before, between and after the two permutations. */
const FILLER = /^[\s"',;=:]*$/;
const WORDS = /\borigami\s*\(?|\b(?:defined|by|and|r|u|h|v|right|up)\b|\)\s*$/gi;

export function looksLikeOrigami(text: string): boolean {
  return OPENING.test(text);
}

/**
 * Reads two permutations in cycle notation, right then up: on a line each, as `r=(1,2) u=(1,3)`, or
 * as `Origami('(1,2)', '(1,3)')`.
 */
export function readOrigami(data: Uint8Array | ArrayBuffer | string): Portalgon {
  const text = decodeText(data);
  const cycles: { before: string; cycle: string }[] = [];
  let end = 0;
  const gapUpTo = (start: number): string => {
    const gap = text.slice(end, start);
    if (FILLER.test(gap.replace(WORDS, ""))) return gap;
    const cause = `expected cycles such as (1,2)(3), found ${quote(gap.trim())}`;
    throw new PortalgonError("syntax", cause, lineAndColumn(text, end + gap.search(/\S/)));
  };
  for (const match of text.matchAll(/\([\d\s,]*\)/g)) {
    cycles.push({ before: gapUpTo(match.index), cycle: match[0] });
    end = match.index + match[0].length;
  }
  gapUpTo(text.length);

  // Line breaks part the permutations only where nothing else does, since long ones get wrapped.
  const partedBy = (mark: RegExp): number[] =>
    cycles.flatMap(({ before }, i) => (i > 0 && mark.test(before) ? [i] : []));
  const marked = partedBy(/\S/);
  const cuts = marked.length > 0 ? marked : partedBy(/[\r\n]/);
  if (cuts.length !== 1) {
    const found = cycles.length && cuts.length + 1;
    const cause = `an origami needs two permutations, and the file has ${found}; write r=(…) u=(…)`;
    throw new PortalgonError("syntax", cause);
  }
  const [first, second] = [cycles.slice(0, cuts[0]), cycles.slice(cuts[0])].map((part) =>
    part.map(({ cycle }) => cycle).join(""),
  );
  return /\b(?:u|v|up)\b/i.test(cycles[0].before) ? origami(second, first) : origami(first, second);
}
