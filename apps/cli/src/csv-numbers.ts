import type { Table } from "./csv-table.js";
import { Failure } from "./failure.js";
import { warn } from "./terminal.js";

const MOST_QUOTED = 40;
/** Digits in groups of three, for each decimal mark. */
const GROUPED = {
  ".": /^[-+]?[1-9]\d{0,2}(?:[,\s'’]\d{3})+(?:\.\d*)?$/,
  ",": /^[-+]?[1-9]\d{0,2}(?:[.\s'’]\d{3})+(?:,\d*)?$/,
};

export function quoted(cell: string = ""): string {
  return JSON.stringify(cell.slice(0, MOST_QUOTED));
}

/** The finite number that a word spells; undefined if it spells none. */
export function numberOf(word: string): number | undefined {
  const value = word.trim() === "" ? NaN : Number(word);
  return Number.isFinite(value) ? value : undefined;
}

/** A cell's number under one decimal mark, or NaN. */
function spelled(cell: string, mark: "." | ","): number {
  const other = mark === "." ? "," : ".";
  const digits = GROUPED[mark].test(cell)
    ? cell.replaceAll(other, "").replace(/[\s'’]/g, "")
    : cell;
  return digits.includes(other) ? NaN : (numberOf(digits.replace(",", ".")) ?? NaN);
}

/** The numbers of a column. They share one decimal mark, so any of them can show which it is. */
export function numbersOf({ rows, delimiter }: Table, column: number, path: string): Float64Array {
  const cells = rows.map((row) => (row.cells[column] ?? "").replaceAll("−", "-"));
  const at = (i: number): string => `${path}: line ${rows[i].line}`;
  const [byPoint, byComma] = ([".", ","] as const).map((mark) =>
    Float64Array.from(cells, (cell) => spelled(cell, mark)),
  );
  const bad = cells.findIndex((_, i) => isNaN(byPoint[i]) && isNaN(byComma[i]));
  if (bad >= 0) {
    const found = cells[bad] ? quoted(cells[bad]) : "an empty cell";
    throw new Failure(`${at(bad)}: expected a finite number, found ${found}`);
  }
  const [comma, point] = [byPoint, byComma].map((values) => values.findIndex(isNaN));
  if (comma >= 0 && point >= 0) {
    const other = `${quoted(cells[point])} on line ${rows[point].line} has a decimal point`;
    throw new Failure(`${at(comma)}: ${quoted(cells[comma])} has a decimal comma, but ${other}`);
  }
  const values = comma >= 0 ? byComma : byPoint;
  const unsure = cells.findIndex((_, i) => Math.abs(byPoint[i] - byComma[i]) > 0);
  if (unsure < 0) return values;
  const cell = cells[unsure];
  const isSettled = comma >= 0 || point >= 0;
  if (!isSettled && cells.some((text) => text.includes(","))) {
    const both = `${byComma[unsure]} or ${byPoint[unsure]}`;
    throw new Failure(`${at(unsure)}: ${quoted(cell)} may be ${both}: write it as one of those`);
  }
  // Spreadsheets that write semicolons or tabs also group thousands with a point, and a lone
  // column shows no delimiter.
  const mayGroup = /[;\t]/.test(delimiter) || rows[unsure].cells.length === 1;
  const groups = cells.findIndex((text) => text.includes(comma >= 0 ? "." : ","));
  const guess = groups < 0 && !isSettled && mayGroup ? unsure : groups;
  const doubt = groups < 0 ? `; if it means ${byComma[unsure]}, leave out the points` : "";
  if (guess >= 0) warn(`${at(guess)}: read ${quoted(cells[guess])} as ${values[guess]}${doubt}`);
  return values;
}
