import { PortalgonError } from "@portalgon/geometry";
import { quote } from "@portalgon/geometry/internal";
import { lineAndColumn } from "../text.js";
import { blank } from "./session.js";

/** The parameters of surface_dynamics' `Origami`, in order. Only `as_tuple` changes the surface. */
const PARAMETERS = ["r", "u", "sparse", "check", "as_tuple", "positions", "name"];
const BOOLEANS = new Map([
  ["True", true],
  ["true", true],
  ["1", true],
  ["False", false],
  ["false", false],
  ["0", false],
  ["None", false],
]);

/** Where each argument begins and ends, in the call whose bracket opens just before `start`. */
function argumentsAt(text: string, start: number): [start: number, end: number][] {
  const found: [number, number][] = [];
  const marks = /"[^"]*"|'[^']*'|[()[\],]/g;
  marks.lastIndex = start;
  for (let depth = 0, mark; depth >= 0 && (mark = marks.exec(text));) {
    depth += +"([".includes(mark[0]) - +")]".includes(mark[0]);
    if (depth > 0 || (depth === 0 && mark[0] !== ",")) continue;
    found.push([start, mark.index]);
    start = marks.lastIndex;
  }
  return found;
}

/**
 * The text with the optional arguments of its `Origami(…)` blanked, and whether they say that squares
 * count from 0. An unknown one is refused, since it may stand for another surface.
 */
export function withoutOptions(text: string): { rest: string; fromZero: boolean } {
  const [call, ...later] = text.matchAll(/\borigami\s*\((?!\s*\d)/gi);
  const spans = call ? argumentsAt(text, call.index + call[0].length) : [];
  const second = later.find(({ index }) => index > (spans.at(-1)?.[1] ?? 0));
  if (second) {
    const cause = "a second origami begins here, and a file holds one, of two permutations";
    throw new PortalgonError("syntax", cause, lineAndColumn(text, second.index));
  }
  let [rest, fromZero] = [text, false];
  spans.forEach(([start, end], i) => {
    const written = text.slice(start, end).trim();
    const [, keyword, value] = /^(?:(\w+)\s*=\s*)?([^]*)$/.exec(written)!;
    const name = keyword ?? PARAMETERS[i];
    const isDegree = i === 2 && !keyword && /^\d+$/.test(value);
    if (name === "r" || name === "u" || isDegree || written === "") return;
    // The first two may have any name that tells right from up.
    if (i < 2 && !PARAMETERS.includes(name)) return;
    const isFlag = ["sparse", "check", "as_tuple"].includes(name);
    if (!PARAMETERS.includes(name) || (isFlag && !BOOLEANS.has(value))) {
      const expected = isFlag ? `True or False for ${name}` : `one of ${PARAMETERS.join(", ")}`;
      const cause = `cannot use the argument ${quote(written)}: expected ${expected}`;
      throw new PortalgonError("syntax", cause, lineAndColumn(text, text.indexOf(written, start)));
    }
    if (name === "as_tuple") fromZero = BOOLEANS.get(value)!;
    rest = rest.slice(0, start) + blank(text.slice(start, end)) + rest.slice(end);
  });
  return { rest, fromZero };
}
