import { type FieldDefinition, PortalgonError } from "@portalgon/geometry";
import { add, cross, fractionWriter, neg, type Point, quote } from "@portalgon/geometry/internal";
import type { Exact, ExactPortalgon, Polygon, Portalgon, Side } from "@portalgon/surface";
import { decodeText, lineAndColumn } from "../text.js";
import type { WarningOptions } from "../warnings.js";
import { type Coordinate, parseCoordinate } from "./coordinate.js";
import { exactValues } from "./exact-generator.js";
import { evaluateCoordinates } from "./field.js";

const KEYWORD = "FlatTriangulationCombinatorial";

export function looksLikeFlatsurf(text: string): boolean {
  return text.includes(`${KEYWORD}(`);
}

class Cursor {
  constructor(
    readonly text: string,
    public at: number,
  ) {}

  /** Passes white space and a match of the sticky pattern, if it comes next. */
  take(pattern: RegExp): RegExpExecArray | null {
    while (/\s/.test(this.text[this.at] ?? "")) this.at++;
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  need(pattern: RegExp, what: string): RegExpExecArray {
    const match = this.take(pattern);
    if (match) return match;
    const rest = this.text.slice(this.at, this.at + 20);
    const cause = `expected ${what}, found ${rest ? quote(rest) : "the end of the file"}`;
    throw new PortalgonError("syntax", cause, lineAndColumn(this.text, this.at));
  }

  /** A permutation of half-edges. Edge e has the half-edges e and −e. */
  cycles(): number[][] {
    const cycles: number[][] = [];
    while (this.take(/\(/y)) {
      const cycle: number[] = [];
      do cycle.push(Number(this.need(/-?[1-9]\d{0,8}/y, "a half-edge")[0]));
      while (this.take(/,/y));
      this.need(/\)/y, '"," or ")"');
      cycles.push(cycle);
    }
    return cycles;
  }

  /** A coordinate, and whether a minus sign stood before its brackets. */
  coordinate(): [Coordinate, boolean] {
    const [, minus, bracketed, bare] = this.need(/(-?)\(([^()]*)\)|([^(),]+)/y, "a number");
    const { at } = this;
    return [
      parseCoordinate(bracketed ?? bare, () =>
        lineAndColumn(this.text, at - (bracketed ?? bare).length),
      ),
      minus === "-",
    ];
  }
}

/** The options of `readFlatsurf`. */
export interface FlatsurfOptions extends WarningOptions {
  /**
   * Give coordinates in a number field as expressions, where the generator is recognised. By default
   * they are rounded decimals, unless the text states the generator exactly.
   */
  readonly exact?: boolean;
}

interface Vectors {
  /** By half-edge, over one denominator. */
  readonly vectors: Map<number, Point>;
  /** The vector of a half-edge as a file holds it. */
  readonly write: (halfEdge: number) => [Exact, Exact];
  readonly field?: FieldDefinition;
}

/** Older releases print no braces. */
function readVectors(cursor: Cursor, { onWarning, exact = false }: FlatsurfOptions): Vectors {
  const braced = cursor.take(/\{/y);
  const edges: number[] = [];
  const written: [Coordinate, boolean][] = [];
  do {
    edges.push(
      Number(
        cursor.need(/(-?[1-9]\d{0,8})\s*:\s*\(/y, "an edge and its vector, such as 1: (0, 1)")[1],
      ),
    );
    written.push(cursor.coordinate());
    cursor.need(/,/y, '","');
    written.push(cursor.coordinate());
    cursor.need(/\)/y, '")"');
  } while (cursor.take(/,/y));
  if (braced) cursor.need(/\}/y, '"," or "}"');
  const coordinates = written.map(([coordinate]) => coordinate);
  const after = cursor.text.slice(cursor.at);
  const { numerators, denominator, assumption, generator } = evaluateCoordinates(
    coordinates,
    after,
    exact,
  );
  if (assumption) onWarning?.(assumption);
  const value = (i: number): bigint => (written[i][1] ? -numerators[i] : numerators[i]);
  const vectors = new Map<number, Point>();
  edges.forEach((edge, i) => {
    if (vectors.has(edge)) throw new PortalgonError("syntax", "it has two vectors", `edge ${edge}`);
    const vector = { x: value(2 * i), y: value(2 * i + 1) };
    vectors.set(edge, vector).set(-edge, neg(vector));
  });
  if (!generator) {
    const fraction = fractionWriter(denominator);
    return { vectors, write: (h) => [fraction(vectors.get(h)!.x), fraction(vectors.get(h)!.y)] };
  }
  const values = exactValues(coordinates, generator.value);
  const places = new Map(edges.map((edge, i) => [edge, 2 * i]));
  const write = (h: number): [Exact, Exact] => {
    const first = places.get(h) ?? places.get(-h)!;
    const [x, y] = [first, first + 1].map((i) =>
      (written[i][1] === places.has(h) ? values[i].neg() : values[i]).toExact(),
    );
    return [x, y];
  };
  return { vectors, write, field: generator.field };
}

function assemble(faces: readonly number[][], { vectors, write, field }: Vectors): ExactPortalgon {
  const sides = new Map<number, Side>();
  const gluings: [Side, Side][] = [];
  // A half-edge outside the boundary is printed as a face of its own.
  const polygons = faces
    .filter((face) => face.length > 1)
    .map((face, p): Polygon => {
      const refuse = (cause: string): never => {
        throw new PortalgonError("polygon", cause, `face (${face.slice(0, 4).join(", ")})`);
      };
      if (face.length !== 3) refuse("a face must have 3 half-edges");
      const [a, b, c] = face.map((h, i) => {
        if (sides.has(h)) refuse(`half-edge ${h} appears twice`);
        if (sides.has(-h)) gluings.push([sides.get(-h)!, [p, i]]);
        sides.set(h, [p, i]);
        return vectors.get(h) ?? refuse(`edge ${Math.abs(h)} has no vector`);
      });
      const gap = add(add(a, b), c);
      if (gap.x !== 0n || gap.y !== 0n) refuse("its vectors do not sum to zero");
      if (cross(a, b) <= 0n) refuse("it is clockwise or has no area");
      return [[0, 0], write(face[0]), write(-face[2])];
    });
  const listed = new Set(faces.flat());
  for (const h of vectors.keys()) {
    if (!listed.has(h)) throw new PortalgonError("syntax", `half-edge ${h} is in no face`);
  }
  return { ...(field && { field }), polygons, gluings };
}

/**
 * Reads a surface as libflatsurf prints it: `FlatTriangulationCombinatorial(…) with vectors {…}`.
 * Each face becomes a polygon, in order. Coordinates are rational or in one number field.
 * `onWarning` is told which number the field's generator was taken for.
 *
 * The generator is sought among 2·cos(2πk/n) and the roots of small polynomials of degree up to 4,
 * and must give every printed digit. A line after the surface may state it, exactly or as `a =
 * 1.2599…`. The commands read with `exact`. Exact-real coordinates are refused.
 */
export function readFlatsurf(
  data: Uint8Array | ArrayBuffer | string,
  options: FlatsurfOptions,
): ExactPortalgon;
/** Reads a surface as libflatsurf prints it, with irrational coordinates as decimals. */
export function readFlatsurf(data: Uint8Array | ArrayBuffer | string): Portalgon;
export function readFlatsurf(
  data: Uint8Array | ArrayBuffer | string,
  options: FlatsurfOptions = {},
): ExactPortalgon {
  const text = decodeText(data);
  const [start, last] = [text.indexOf(KEYWORD), text.lastIndexOf(KEYWORD)];
  if (start !== last) {
    throw new PortalgonError(
      "syntax",
      "a second surface begins; keep one to a file",
      lineAndColumn(text, last),
    );
  }
  if (text.includes("ℝ(")) {
    const cause =
      "exact-real coordinates are printed with too few digits; export a portalgon file instead";
    throw new PortalgonError("unsupported", cause, lineAndColumn(text, text.indexOf("ℝ(")));
  }
  const cursor = new Cursor(text, Math.max(0, start));
  cursor.need(/FlatTriangulationCombinatorial\(\s*vertices\s*=/y, `"${KEYWORD}(vertices ="`);
  // The faces determine the vertices.
  cursor.cycles();
  cursor.need(/,\s*faces\s*=/y, '", faces ="');
  const faces = cursor.cycles();
  cursor.need(/\)\s*with\s+vectors/y, '") with vectors"');
  return assemble(faces, readVectors(cursor, options));
}
