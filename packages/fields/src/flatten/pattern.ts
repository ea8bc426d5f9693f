import { PortalgonError } from "@portalgon/geometry";
import { quote } from "@portalgon/geometry/internal";
import type { Flattening } from "./types.js";

const MILLIMETRES = { mm: 1, cm: 10, m: 1000, in: 25.4 };
const COLORS = { cloth: "#f4eee0", edges: "#b9b09a", boundary: "#1c1c1c", seams: "#c8321e" };
/** Coordinates are written to this part of the page. */
const DIGITS = 7;
const LINES_PER_PATH = 1000;

export interface PatternOptions {
  /** What one unit of the surface measures on paper. Default "mm". */
  readonly unit?: keyof typeof MILLIMETRES;
  /** Also draws the edges of all triangles. */
  readonly edges?: boolean;
}

/** Joins sides, given as pairs of vertices, into runs. A run that closes ends where it began. */
function runsOf(sides: readonly number[]): number[][] {
  const leaving = new Map<number, number[]>();
  const heads = new Set<number>();
  for (let k = 0; k < sides.length; k += 2) {
    leaving.set(sides[k], [...(leaving.get(sides[k]) ?? []), sides[k + 1]]);
    heads.add(sides[k + 1]);
  }
  const tails = [...leaving.keys()];
  return [...tails.filter((v) => !heads.has(v)), ...tails].flatMap((start) => {
    const run = [start];
    for (let v = leaving.get(start)!.pop(); v !== undefined; v = leaving.get(v)?.pop()) run.push(v);
    return run.length > 1 ? [run] : [];
  });
}

function* patternText(layout: Flattening, millimetres: number, edges?: boolean): Iterable<string> {
  const { uv, indices } = layout.mesh;
  const size = millimetres * Math.max(layout.width, layout.height);
  const margin = size / 50;
  const step = 10 ** (Math.floor(Math.log10(size)) - DIGITS);
  const text = (x: number): number => Number((step * Math.round(x / step)).toPrecision(DIGITS + 2));
  const [width, height] = [layout.width, layout.height].map((x) => millimetres * x + 2 * margin);
  // The page's y runs down, and the pattern shows the surface from its front.
  const point = (v: number): string =>
    `${text(margin + millimetres * uv[2 * v])} ${text(height - margin - millimetres * uv[2 * v + 1])}`;
  const path = (runs: number[][]): string => {
    const parts = runs.map(
      (run) => `M${run.map(point).join("L")}${run[0] === run.at(-1) ? "Z" : ""}`,
    );
    return runs.length > 0 ? `<path d="${parts.join("")}"/>\n` : "";
  };
  const group = (name: keyof typeof COLORS, weight: number): string =>
    `<g id="${name}" fill="none" stroke="${COLORS[name]}" stroke-width="${text(weight * size)}">\n`;

  const page = `width="${text(width)}mm" height="${text(height)}mm" viewBox="0 0 ${text(width)} ${text(height)}"`;
  yield `<svg xmlns="http://www.w3.org/2000/svg" ${page} stroke-linejoin="round" stroke-linecap="round">\n`;
  const warning = layout.pieces.some(({ overlaps }) => overlaps) ? "; it lies over itself" : "";
  const [min, max] = [layout.scale.min, layout.scale.max].map((x) => Number(x.toPrecision(4)));
  const scale = layout.trueSize ? "at true size" : `with lengths multiplied by ${min} to ${max}`;
  yield `<title>A flat pattern, ${scale}${warning}</title>\n<g id="pieces" fill="${COLORS.cloth}">\n`;
  for (const { boundary, seams } of layout.pieces) yield path(runsOf([...boundary, ...seams]));
  yield "</g>\n";
  if (edges) {
    yield group("edges", 0.0005);
    for (let h = 0; h < indices.length;) {
      const runs: number[][] = [];
      for (; h < indices.length && runs.length < LINES_PER_PATH; h += 3) {
        runs.push([indices[h], indices[h + 1], indices[h + 2], indices[h]]);
      }
      yield path(runs);
    }
    yield "</g>\n";
  }
  for (const name of ["boundary", "seams"] as const) {
    yield group(name, 0.0015);
    for (const piece of layout.pieces) yield path(runsOf([...piece[name]]));
    yield "</g>\n";
  }
  yield "</svg>\n";
}

/**
 * A flattening as an SVG document that prints in the layout's units, in pieces. The boundary is black
 * and the cuts are red. Its title says whether it has true size.
 *
 * @example
 * import { flatten, streamPattern } from "portalgon";
 *
 * const layout = flatten({ positions: [0, 0, 0, 10, 0, 0, 5, 1, 0], indices: [0, 1, 2] });
 * const svg = [...streamPattern(layout, { unit: "cm" })].join("");
 * console.log(svg.includes('width="104mm"')); // true
 */
export function streamPattern(
  layout: Flattening,
  { unit = "mm", edges }: PatternOptions = {},
): Iterable<string> {
  if (!Object.hasOwn(MILLIMETRES, unit)) {
    throw new PortalgonError("argument", `expected mm, cm, m or in, found ${quote(unit)}`, "unit");
  }
  return patternText(layout, MILLIMETRES[unit], edges);
}
