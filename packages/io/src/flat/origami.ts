import { PortalgonError } from "@portalgon/geometry";
import { quote } from "@portalgon/geometry/internal";
import type { Portalgon } from "@portalgon/surface";
import { origami, type Permutation } from "@portalgon/surface/internal/portalgon";
import { decodeText, lineAndColumn } from "../text.js";
import { withoutOptions } from "./origami-options.js";
import { blank, statementsOf } from "./session.js";

/** Some permutation is spelled out. */
const HAS_NUMBERS = /[([]\s*\d+\s*[\s,]\s*\d|["'(]\(\d*\)/;
const OPENING =
  /^(?:\w+\s*(?::=|[=:])\s*)?(?:(?:\w+\.)*origami\b|(?:\w+\s*\()?["'[\s]*\([\s\d)]|rec\s*\(|(?:\w+\()?\[\s*\d|\[\s*\[[\d\s,]+\][\s,]*\[[\d\s,]+\]\s*\]\s*$)/i;
/** A cycle, or a list of images. */
const PIECE = /\([\d\s,]*\)|\[[\d\s,]+\]/g;
/** Sage's list of cycles, `[(1, 2), (3, 4)]`. */
const CYCLE_LIST = /\[\s*\([\d\s,()]*\]/g;
/** What may stand before, between and after the two permutations: these words, and punctuation. */
const WORDS =
  /\b\w+\s*(?::=|[=:])|\b(?:(?:(?:flatsurf|surface_dynamics|all|translation_surfaces)\.)*origami\w*|rec|perm\w*|group|[sg](?=\()|defined|by|and|[ruhv]|right|up)\b/gi;
const PUNCTUATION = /^[\s"',;=:()[\]]*$/;
/** A permutation that is renamed or applied, as in `r = u` or `u('(1,2)')`. */
const COMPUTED = /=[ \t]*[ruhv]\b(?!\s*[=:])|\b[ruhv]\(["']/;
const UP = /^(?:u|v|y|up|vertical|(?:sigma|perm)_?[uvy])$/i;
/** A call whose arguments were given names before. They may be passed by keyword. */
const CALL_BY_NAME =
  /\b(?:\w+\.)*origami\s*\(\s*(?:([ru])\s*=\s*)?([a-z_]\w*)\s*,\s*(?:[ru]\s*=\s*)?([a-z_]\w*)\s*(?=[,)])/i;
/** A group of Sage, whose elements are written as calls to it. */
const GROUP = /\b(?:(\w+)\s*:?=\s*(?!\w+\(\d+\)\())?SymmetricGroup\s*\(\s*(\d+)\s*\)/g;
/** The number of squares, which GAP gives last. */
const DEGREE = /,\s*(\d+)\s*\)[\s;]*$|\b[dn]\s*:?=\s*(\d+)/;

/** One permutation as written: a list, or cycles. */
interface Written {
  /** The name that it was given, if any. */
  readonly name?: string;
  readonly pieces: string[];
  readonly isQuoted: boolean;
}

export function looksLikeOrigami(text: string): boolean {
  const statements = statementsOf(straightened(text), HAS_NUMBERS)
    .replace(GROUP, (_, name) => (name ? "" : "S"))
    .replace(/^[\s;]+/, "");
  return OPENING.test(statements) || /(?:^|[=.]) ?origami\(/im.test(statements);
}

/** Word processors and PDF files curl quotes and harden spaces. */
function straightened(text: string): string {
  return text
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/\u00a0/g, " ");
}

/** The text without its symmetric groups, and the degree of each that has an element in it. */
function withoutGroups(text: string): [text: string, degrees: number[]] {
  const degreeOf = new Map<string, number>();
  const degrees: number[] = [];
  const mention = new RegExp(`${GROUP.source}|\\b(\\w+)(?=\\s*\\()`, "g");
  const rest = text.replace(mention, (all, name?: string, degree?: string, called = "") => {
    if (name) degreeOf.set(name, Number(degree));
    else if (degree || degreeOf.has(called)) degrees.push(Number(degree ?? degreeOf.get(called)));
    else return all;
    return blank(all);
  });
  return [rest, degrees];
}

function findPermutations(text: string): Written[] {
  const found: { before: string; piece: string }[] = [];
  let end = 0;
  const gapUpTo = (start: number): string => {
    const gap = text.slice(end, start);
    const stray = gap.replace(WORDS, blank);
    const computed = gap.search(COMPUTED);
    if (computed < 0 && PUNCTUATION.test(stray)) return gap;
    const at = end + (computed < 0 ? stray.search(/[^\s"',;=:()[\]]/) : computed);
    const cause = `expected cycles such as (1,2)(3), or a list of images, found ${quote(gap.trim())}`;
    throw new PortalgonError("syntax", cause, lineAndColumn(text, at));
  };
  for (const match of text.matchAll(PIECE)) {
    found.push({ before: gapUpTo(match.index), piece: match[0] });
    end = match.index + match[0].length;
  }
  gapUpTo(text.length);

  // Line breaks part the permutations only where nothing else does, since long ones get wrapped.
  const isMarked = found.map(
    ({ before, piece }, i) =>
      i > 0 && (/\S/.test(before) || piece[0] === "[" || found[i - 1].piece[0] === "["),
  );
  const byLines = !isMarked.includes(true);
  const written: Written[] = [];
  found.forEach(({ before, piece }, i) => {
    if (i === 0 || (byLines ? /[\r\n]/.test(before) : isMarked[i])) {
      const names = before.match(/\w+(?=\s*[=:])|\b(?:[uv]|up)\b/gi);
      written.push({ name: names?.at(-1), pieces: [], isQuoted: /["']\s*$/.test(before) });
    }
    written.at(-1)!.pieces.push(piece);
  });
  return written;
}

/** A list that holds 0 counts from 0, and any other from 1 unless it is declared otherwise. */
function imagesFrom(list: string, fromZero: boolean, place: string): number[] {
  const images = list.match(/\d+/g)?.map(Number) ?? [];
  const first = fromZero || images.includes(0) ? 0 : 1;
  const seen = new Uint8Array(images.length);
  for (const image of images) {
    if (seen[image - first]++ === 0) continue;
    const cause = `a list must hold each of ${first} to ${images.length - 1 + first} once; ${image} is amiss`;
    throw new PortalgonError("syntax", cause, place);
  }
  return images.map((image) => image - first);
}

/** Right, then up: by the names in a call, or by their own names, or else in order. */
function inOrder(written: Written[], call: RegExpExecArray | null): Written[] {
  if (call) {
    return (call[1] === "u" ? [call[3], call[2]] : call.slice(2)).map((name) => {
      const last = written.filter((w) => w.name === name).at(-1);
      if (last) return last;
      throw new PortalgonError("syntax", `no permutation is named ${quote(name)}`);
    });
  }
  if (written.length === 2) return UP.test(written[0].name ?? "") ? written.reverse() : written;
  const cause = `an origami needs two permutations, and the file has ${written.length}; write r=(…) u=(…)`;
  throw new PortalgonError("syntax", cause);
}

/**
 * Reads two permutations, right then up, as cycles or as lists of images from 0 or 1: on a line
 * each, as `r=(1,2) u=(1,3)`, or as Sage and GAP write them, prompts and all.
 *
 * Imports, comments and queries of a session are passed over. Without a definition, the answers to
 * `o.r()` and `o.u()` are read, in either order. `(12)` is square 12 alone only if squares 1 to 11
 * are named too. Of the other arguments of Sage's `Origami`, `sparse`, `check`, `positions` and
 * `name` change nothing. Any other is refused, as is a product of permutations.
 */
export function readOrigami(data: Uint8Array | ArrayBuffer | string): Portalgon {
  const statements = statementsOf(straightened(decodeText(data)), HAS_NUMBERS);
  const { rest, fromZero } = withoutOptions(statements);
  const [ungrouped, degrees] = withoutGroups(rest);
  let text = ungrouped;
  // One such list is GAP's pair of permutations, unless it is an argument.
  const isSeveral = (text.match(CYCLE_LIST)?.length ?? 0) > 1;
  text = text.replace(CYCLE_LIST, (list, at: number) =>
    isSeveral || /["'(]\s*$/.test(text.slice(Math.max(0, at - 80), at)) || /["']/.test(text)
      ? list.replace(/\)\s*,/g, (s) => s.replace(",", " "))
      : list,
  );
  const [call, degree] = [CALL_BY_NAME.exec(text), DEGREE.exec(text)];
  // The end of a cycle looks like a degree too, but follows a number.
  const counts = degree && (degree[2] || !/\d\s*$/.test(text.slice(0, degree.index)));
  if (counts) text = text.replace(DEGREE, blank);
  const written = inOrder(findPermutations(text.replace(CALL_BY_NAME, blank)), call);
  const [right, up] = written.map(({ pieces, isQuoted }, i): Permutation => {
    // With `as_tuple`, a bare tuple lists images, and only text holds cycles.
    if (pieces[0][0] === "[" || (fromZero && !isQuoted)) {
      return imagesFrom(pieces.join(), fromZero, `permutation ${i ? "up" : "right"}`);
    }
    const cycles = pieces.join("");
    return fromZero ? cycles.replace(/\d+/g, (square) => `${+square + 1}`) : cycles;
  });
  const surface = origami(right, up);
  const squares = counts ? Number(degree[1] ?? degree[2]) : Math.max(0, ...new Set(degrees));
  if (squares === surface.polygons.length || (!counts && degrees.length === 0)) return surface;
  const cause = `the degree is ${squares}, but the permutations name ${surface.polygons.length} squares`;
  throw new PortalgonError("syntax", cause);
}
