import { readFileSync, statSync } from "node:fs";
import { numberOf, numbersOf, quoted } from "./csv-numbers.js";
import { looksNumeric, parseTable, type Table } from "./csv-table.js";
import { Failure, systemFailure } from "./failure.js";
import { warn } from "./terminal.js";

export { numberOf };

/** Below the longest string that Node can hold. */
const LARGEST_FILE = 2 ** 28;
const VERTEX = /^(?:vertex|vertices|vert|node)(?:[ _-]?(?:id|index|number|no))?$/i;
const VALUE = /^values?\b/i;
/** What programs call the row numbers that they add, if anything. */
const ROW_NUMBER = /^(?:|unnamed: \d+|index|idx|id|row|no\.?)$/i;

/** A file that is read beside the surface. */
export function readSmallFile(path: string): Buffer {
  let bytes: Buffer | undefined;
  try {
    if (statSync(path).size <= LARGEST_FILE) bytes = readFileSync(path);
  } catch (error) {
    throw systemFailure(path, "read", error);
  }
  if (!bytes) throw new Failure(`${path}: too large: the limit is 256 MiB`);
  return bytes;
}

function readText(path: string): string {
  const bytes = readSmallFile(path);
  const [a, b] = bytes;
  const encoding =
    a === 0xff || b === 0 ? "utf-16le" : a === 0xfe || a === 0 ? "utf-16be" : "utf-8";
  const text = new TextDecoder(encoding).decode(bytes);
  if (!text.includes("\0")) return text;
  throw new Failure(`${path}: not text in UTF-8 or UTF-16: save it as CSV`);
}

/** The last heading that has a known name, since units may follow it; or else the last of all. */
function namesOf({ headings, delimiter }: Table): string[] {
  const lists = headings.map(({ cells }) =>
    // NumPy writes its heading as a comment.
    delimiter === " " && cells[0] === "#"
      ? cells.slice(1)
      : cells.map((cell) => cell.replace(/^#\s*/, "")),
  );
  const known = lists.filter((names) => names.some((n) => VERTEX.test(n) || VALUE.test(n)));
  return known.at(-1) ?? lists.at(-1) ?? [];
}

const vertexOf = (cell: string = ""): number => numberOf(cell.replace(/^v/, "")) ?? NaN;

/** Whether a column counts the rows in order, from `first`. */
function counts({ rows }: Table, column: number, first: number): boolean {
  return rows.every(({ cells }, i) => vertexOf(cells[column]) === first + i);
}

/** Where no heading names two columns, a line such as `2,5` is two cells or one decimal. */
function withDecimalCommas(table: Table, names: readonly string[], path: string): Table {
  const { rows, delimiter } = table;
  const split = rows.find(({ cells }) => cells[1]);
  const fits = rows.every(({ cells }) => /^[-+−]?\d+(?:,\d+(?:e[-+]?\d+)?)?$/i.test(cells.join()));
  if (delimiter !== "," || names.length > 1 || !split || !fits) return table;
  const found = `${path}: line ${split.line}: ${quoted(split.cells.join())}`;
  const arePairs = rows.every(({ cells }) => cells.length === 2);
  const isCounted = arePairs && counts(table, 0, 0);
  const isValue = VALUE.test(names[0] ?? "");
  const fix = 'head the file "vertex,value" or "value"';
  if (arePairs && !isValue) {
    if (!isCounted) throw new Failure(`${found} may be a vertex and a value, or a decimal: ${fix}`);
    warn(`${found} is read as a vertex and its value, but may be a decimal: ${fix}`);
    return table;
  }
  if (isCounted || !isValue) warn(`${found} is read as one number, with a decimal comma`);
  return { ...table, rows: rows.map(({ line, cells }) => ({ line, cells: [cells.join()] })) };
}

/** The column of values, and that of vertex numbers if there is one. */
function columnsOf(table: Table, heading: readonly string[], path: string): [number, number?] {
  const { rows } = table;
  const widthOf = (cells: readonly string[]): number =>
    cells.reduce((width, cell, i) => (cell ? i + 1 : width), 0);
  const width = widthOf(rows[rows.length >> 1].cells);
  // One word above several columns is a title, or leaves out the row numbers as R does.
  const names = heading.length >= width || heading.length > 1 ? heading : [];
  const most = names.length || width;
  const long = rows.find(({ cells }) => widthOf(cells) > most);
  if (long) {
    const cause = `expected ${most}, found ${widthOf(long.cells)}; quote a number that has a comma`;
    throw new Failure(`${path}: line ${long.line}: too many cells: ${cause}`);
  }
  const isNamed = (pattern: RegExp) => (c: number) => c in names && pattern.test(names[c]);
  const columns = Array.from({ length: most }, (_, c) => c).filter(
    (c) => isNamed(VALUE)(c) || rows.some(({ cells }) => looksNumeric(cells[c])),
  );
  // A lone column of 0, 1, 2, … holds values, unless its name or an empty neighbour says otherwise.
  const mayBeIndex = rows[0].cells.length > 1 && !isNamed(VALUE)(columns[0]);
  const isIndex = isNamed(VERTEX)(columns[0]) || (mayBeIndex && counts(table, columns[0], 0));
  if (columns.length === 1 && isIndex) {
    throw new Failure(`${path}: line ${rows[0].line}: expected a finite number beside the vertex`);
  }
  if (columns.length === 1) return [columns[0]];

  const unvalued = columns.filter((c) => !isNamed(VALUE)(c));
  const isRowNumber = (c: number): boolean =>
    isNamed(ROW_NUMBER)(c) && (names[c] !== "" || c === columns[0]);
  const vertex =
    unvalued.find(isNamed(VERTEX)) ??
    unvalued.find(isRowNumber) ??
    unvalued.find((c) => counts(table, c, 0)) ??
    unvalued.find((c) => counts(table, c, 1)) ??
    (columns.length === 2 && unvalued.length === 2 ? columns[0] : undefined);
  const rest = columns.filter((c) => c !== vertex);
  const others = rest.length > 1 ? rest.filter((c) => !isRowNumber(c)) : rest;
  const values = others.length > 1 ? others.filter(isNamed(VALUE)) : others;
  if (values.length === 1) return [values[0], vertex];
  const listed = others.slice(0, 5).map((c) => (names[c] ? quoted(names[c]) : c + 1));
  const cause = `any of the columns ${listed.join(", ")} may hold the values`;
  throw new Failure(`${path}: ${cause}: head one of them "value"`);
}

/** The values in the order of their vertices, which are numbered from 0 or all from 1. */
function byVertex(values: Float64Array, table: Table, column: number, path: string): Float64Array {
  const { rows } = table;
  const vertices = rows.map(({ cells }) => vertexOf(cells[column]));
  const first = !vertices.includes(0) && vertices.includes(rows.length) ? 1 : 0;
  const sorted = new Float64Array(rows.length).fill(NaN);
  rows.forEach(({ line, cells }, i) => {
    const v = vertices[i] - first;
    if (Number.isNaN(sorted[v])) return void (sorted[v] = values[i]);
    const range = `${first} to ${first + rows.length - 1}`;
    const cause =
      sorted[v] === undefined
        ? `expected a vertex from ${range}, each on one line, found ${quoted(cells[column])}`
        : `vertex ${vertices[i]} has a value already`;
    throw new Failure(`${path}: line ${line}: ${cause}`);
  });
  if (first === 1) warn(`${path}: its vertices count from 1, so its vertex 1 is read as v0`);
  return sorted;
}

/** A value for each vertex, from a table with a row for each: in order, or beside its number. */
export function readValues(path: string): Float64Array {
  const parsed = parseTable(readText(path), path);
  const names = namesOf(parsed);
  const table = withDecimalCommas(parsed, names, path);
  const [value, vertex] = columnsOf(table, names, path);
  const values = numbersOf(table, value, path);
  return vertex === undefined ? values : byVertex(values, table, vertex, path);
}
