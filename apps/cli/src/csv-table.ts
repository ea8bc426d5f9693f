import Papa from "papaparse";
import { Failure } from "./failure.js";

export interface TableRow {
  /** Counted from 1, as editors do. */
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Table {
  readonly delimiter: string;
  /** The titles and headings above the numbers. */
  readonly headings: readonly TableRow[];
  readonly rows: readonly TableRow[];
}

/** A comma may be a decimal mark and a space may be padding, so they come last. */
const DELIMITERS = ["\t", ";", "|", ",", " "];
/** A comment or a Markdown fence, but not a spreadsheet's error, such as `#DIV/0!` or `#N/A`. */
const COMMENT = /^(?:```|#(?!N\/A|[A-Z/0]+[!?]|#+$))/;
const SAMPLED_LINES = 200;
/** A number, well formed or not, or a word for a missing one. None of these is a heading. */
const NUMERIC = /^(?:[-+−.,v]*\d[^a-df-z]*|0x[\da-f]+|[-+]?(?:nan|inf|infinity)|#?n\/?a)$/i;

export function looksNumeric(cell: string = ""): boolean {
  return NUMERIC.test(cell);
}

/** Papa Parse's own guess would split a column of decimal commas, and is misled by a title. */
function delimiterOf(text: string): string {
  const lines = text
    .split("\n", SAMPLED_LINES)
    .map((line) => line.replace(/"[^"]*"/g, "0").trim())
    .filter((line) => /\d/.test(line) && !line.startsWith("#"));
  const isCommon = (mark: string): boolean =>
    2 * lines.filter((line) => line.includes(mark)).length > lines.length;
  return DELIMITERS.find(isCommon) ?? ",";
}

function rowsOf(text: string, delimiter: string, path: string): TableRow[] {
  const rows: TableRow[] = [];
  let line = 1;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    step({ data, errors }) {
      if (errors.length > 0) throw new Failure(`${path}: line ${line}: a quote is not closed`);
      // Spaces align columns, so a run of them is one delimiter.
      const cells = (delimiter === " " ? data.filter(Boolean) : data).map((cell) =>
        cell.trim().replace(/^"(.*)"$/, "$1"),
      );
      if (cells.some(Boolean)) rows.push({ line, cells });
      line += data.join("").split("\n").length;
    },
  });
  return rows;
}

/** The rows of a table of numbers, without blank ones and comments. `path` is for messages. */
export function parseTable(contents: string, path: string): Table {
  const text = contents.replace(/\r\n?/g, "\n");
  const delimiter = /^"?sep=([^"\n])"?\n/i.exec(text)?.[1] ?? delimiterOf(text);
  const all = rowsOf(text, delimiter, path);
  const isComment = ({ cells }: TableRow): boolean => COMMENT.test(cells[0]);
  const numeric = all.filter((row) => !isComment(row) && row.cells.some(looksNumeric));
  if (numeric.length === 0) throw new Failure(`${path}: no line holds a number`);
  // A title may hold a number, and pandas heads a nameless column ",0". Neither starts with one.
  const startsWithNumber = looksNumeric(numeric[numeric.length >> 1].cells[0]);
  const first = all.indexOf(
    numeric.find(({ cells }) => !startsWithNumber || looksNumeric(cells[0]))!,
  );
  return {
    delimiter,
    headings: all.slice(0, first),
    rows: all.slice(first).filter((row) => !isComment(row)),
  };
}
