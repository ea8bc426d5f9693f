import { unfold } from "@portalgon/flat";
import { unfoldedTriangle } from "@portalgon/gallery";
import { PortalgonError } from "@portalgon/geometry";
import type { Portalgon } from "@portalgon/surface";
import { monitor } from "./monitor.js";

const ANGLES = /^(\d+)°?[\s,:;]+(\d+)°?[\s,:;]+(\d+)°?$/;
const FORMS =
  "expected corners such as (0, 0), (1, 0), (0, 1), or three whole angles such as 1, 2, 7";

/** Turns the brackets round lists into semicolons, and leaves those of expressions. */
function withoutLists(text: string): string {
  const letters = [...text];
  const open: { at: number; isList: boolean }[] = [];
  letters.forEach((letter, at) => {
    if ("([{".includes(letter)) open.push({ at, isList: false });
    else if (letter === ",") open.forEach((bracket) => (bracket.isList = true));
    else if (")]}".includes(letter)) {
      const bracket = open.pop();
      if (bracket?.isList) letters[bracket.at] = letters[at] = ";";
    }
  });
  return letters.join("");
}

/** The unfolding of a table that is typed as its corners, or as the ratio of a triangle's angles. */
export function unfoldTable(text: string): Portalgon {
  const corners = withoutLists(text.replace(/["']/g, ""))
    .split(";")
    .map((corner) => corner.replace(/^[\s,]+|[\s,]+$/g, ""))
    .filter((corner) => corner !== "");
  const angles = ANGLES.exec(corners.join(";"));
  if (angles) return unfoldedTriangle(+angles[1], +angles[2], +angles[3], { exact: true });
  if (corners.length < 3) throw new PortalgonError("syntax", FORMS);
  const polygon = corners.map((corner, i) => {
    const [x, y, more] = corner.split(",");
    if (y !== undefined && more === undefined) return [x, y] as const;
    throw new PortalgonError("syntax", "expected x, y", `corner ${i}`);
  });
  return unfold({ polygons: [polygon], gluings: [] }, monitor);
}
