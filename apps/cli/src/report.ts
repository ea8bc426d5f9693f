import type { Report } from "@portalgon/delaunay";
import { counted, type Row } from "./format.js";

const DOUBLE_BITS = 53;

/** Which engine ran and at what precision, for a summary. */
export function reportRows(report: Report): Row[] {
  const work =
    report.engine === "flip"
      ? ` (${counted(report.flips, "flip")}, ${counted(report.twists, "twist")})`
      : "";
  return [
    ["engine", report.engine + work],
    ["precision", report.precision === DOUBLE_BITS ? "doubles" : `${report.precision} bits`],
  ];
}
