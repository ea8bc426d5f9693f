import { PortalgonError } from "@portalgon/geometry";
import { fingerprint, watching } from "@portalgon/geometry/internal";
import type { AnySurface } from "@portalgon/surface";
import { directedSource, type FlatOptions } from "../exact/directed.js";
import { exactTriangulation } from "../exact/load.js";
import { type Solved, solveFlat, solveInput } from "../tessellation.js";
import { colourVectors } from "./colours.js";
import { mapWriter, slackOf, type TranslationMap } from "./map.js";
import { compareCodes, type Numbering, Walker } from "./numbering.js";

/** The most images of cells in a list of automorphisms: their number times the number of cells. */
const MAX_IMAGES = 5_000_000;

function isHalf({ flat }: Solved): boolean {
  return flat.structure === "half-translation";
}

/** For each component, the first that is equal to it. Equal ones are neighbours in the list. */
function firstCopies(parts: readonly Numbering[]): number[] {
  let first = 0;
  return parts.map(({ code }, i) => (compareCodes(code, parts[first].code) ? (first = i) : first));
}

/**
 * The maps of a surface to itself that keep directions, the identity first. Those that exchange
 * equal components count. A flat torus's translations count only if they permute its vertices.
 */
export function automorphisms(input: AnySurface, options: FlatOptions = {}): TranslationMap[] {
  const solved = solveInput(input, options);
  const { outlines } = solved;
  const slack = slackOf([solved]);
  const { colours, sizes } = colourVectors([outlines.vector], isHalf(solved), slack);
  const isBlurred = !!slack && colourVectors([outlines.vector], false).sizes.length > sizes.length;
  const walker = new Walker(outlines, colours[0], options);
  const parts = walker.components();
  const firsts = firstCopies(parts);
  // Component i has its own automorphisms, and may change places with any equal one before it.
  const choices = parts.map(({ starts }, i) => starts.length * (i - firsts[i] + 1));
  const count = choices.reduce((product, n) => product * n, 1);
  if (count * (outlines.start.length - 1) > MAX_IMAGES) {
    const cause = `the automorphisms times the cells are past the limit of ${MAX_IMAGES}`;
    throw new PortalgonError("limit", cause);
  }
  const write = mapWriter(solved, solved, solved.report.proved && !isBlurred);
  return Array.from({ length: count }, (_, index) => {
    const targets = parts.map((_, i) => i);
    const turns = parts.map(({ starts }, i) => {
      const choice = index % choices[i];
      index = Math.floor(index / choices[i]);
      const other = i - Math.floor(choice / starts.length);
      [targets[i], targets[other]] = [targets[other], targets[i]];
      return choice % starts.length;
    });
    const image = new Int32Array(outlines.twin.length);
    parts.forEach(({ sides }, i) => {
      const onto = walker.walk(parts[targets[i]].starts[turns[i]]).sides;
      sides.forEach((side, k) => (image[side] = onto[k]));
    });
    return write(image);
  });
}

/**
 * Text that is equal for two translation surfaces, or two half-translation surfaces, exactly when
 * they are translation equivalent, however their numbers are written. It allows no tolerance. One
 * that is drawn with half-turns counts as a half-translation surface here, whatever its holonomy.
 * That form does not tell it from its image under a half-turn.
 */
export function canonicalForm(
  input: AnySurface,
  options: Omit<FlatOptions, "tolerance"> = {},
): string {
  // Forms are stored as keys, and that of a drawing with half-turns says so.
  const directed = { ...directedSource(input, { ...options, tolerance: 0 }), keepsHalfTurns: true };
  const flat = watching(options, "exact numbers", () => exactTriangulation(directed));
  const solved = solveFlat(flat, directed);
  const { colours, sizes } = colourVectors([solved.outlines.vector], isHalf(solved));
  const parts = new Walker(solved.outlines, colours[0], options).components();
  const codes = parts.map(({ code }) => code.join());
  const numbers = watching(options, "exact numbers", () => sizes.map(fingerprint));
  return [solved.flat.structure, numbers.join(" "), ...codes].join(";");
}
