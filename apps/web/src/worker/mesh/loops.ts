import { curve, loops, shorten } from "@portalgon/curves";
import type { MeshPoint } from "@portalgon/geodesics";
import { significant } from "../../ui/words.js";
import { monitor } from "../monitor.js";
import { linesOf, type Mark, type ToolResult } from "./solid.js";
import type { MeshStudy } from "./study.js";

const TRACING = { ...monitor, maxCrossings: 1e6 };
/** A loop shorter than this part of the mesh's radius is hard to find without a mark. */
const SPECK = 0.1;

/** Joins the points by shortest paths. From the third on, it closes the loop and pulls it taut. */
export function tapeThrough(
  { base }: MeshStudy,
  through: readonly MeshPoint[],
  isPinned: boolean,
): ToolResult {
  const { prepared, ball, geodesics } = base;
  if (base.parts > 1 && through.slice(1).some((to, i) => !geodesics.path(through[i], to))) {
    return { reading: ["No tape joins these points: they are on separate parts."] };
  }
  const closed = through.length > 2;
  const laid = curve(prepared, { through, closed }, TRACING);
  const slack = linesOf(ball, "slack", [laid]);
  if (!closed) return { lines: [slack] };
  const taut = shorten(prepared, laid, { ...TRACING, pinnedAt: isPinned ? [0] : [] });
  if (taut.length === 0) {
    const remedy = isPinned ? "" : " On one that tapers, pin the first point.";
    return {
      reading: ["The loop slips off."],
      lines: [slack],
      notes: [`Lead it all the way round a limb.${remedy}`],
    };
  }
  const hasSnags = taut.repairs.some(({ kind }) => kind.startsWith("non-manifold"));
  return {
    reading: [
      "Taut length ",
      significant(taut.length, 9),
      `, from ${significant(laid.length, 4)} as laid`,
    ],
    lines: [slack, linesOf(ball, "tape", [taut])],
    notes: [
      "The tape stops where no small move shortens it. The limb may be thinner elsewhere.",
      ...(hasSnags ? ["It can also catch where sheets of this mesh touch."] : []),
    ],
  };
}

export function systoleOf({ base }: MeshStudy): ToolResult {
  const { ball, isClosed } = base;
  const { systole } = loops(base.prepared, TRACING);
  if (!systole)
    return { reading: ["There is no systole: as on a sphere, every loop can shrink to a point."] };
  const lines = linesOf(ball, "systole", [systole]);
  const speck: Mark = { kind: "speck", position: [...lines.segments.subarray(0, 3)] };
  return {
    reading: ["Systole ", significant(systole.length, 9)],
    lines: [lines],
    marks: systole.length < SPECK * ball.radius ? [speck] : [],
    notes: [
      `Every shorter loop can shrink to a point.${isClosed ? "" : " Loops round holes count."}`,
    ],
  };
}
