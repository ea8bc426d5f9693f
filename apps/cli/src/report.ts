import type { Report } from "@portalgon/delaunay";
import type { ExactReport } from "@portalgon/flat";
import { provedRow } from "./directions.js";
import { counted, type Row } from "./format.js";

const DOUBLE_BITS = 53;

export function precisionRow(bits: number): Row {
  return ["precision", bits === DOUBLE_BITS ? "doubles" : `${bits} bits`];
}

function proofRows(report: Report): Row[] {
  if (report.engine !== "flip" || !report.leftToTolerance) return [];
  const { removedVertices, mergedEdges } = report.leftToTolerance;
  return [
    ["proved", `yes, the triangulation on all vertices (${counted(report.ties!, "tie")})`],
    [
      "left to the tolerance",
      `flat vertices removed: ${removedVertices}, edges merged away: ${mergedEdges}`,
    ],
  ];
}

/** Which engine ran and at what precision, for a summary. */
export function reportRows(report: Report | ExactReport): Row[] {
  const work =
    report.engine !== "paper"
      ? ` (${counted(report.flips, "flip")}, ${counted(report.twists, "twist")})`
      : "";
  return [
    ["engine", report.engine + work],
    ...(report.engine === "exact"
      ? [provedRow(report.proved)]
      : [precisionRow(report.precision), ...proofRows(report)]),
  ];
}
