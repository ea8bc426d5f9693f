import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { quote } from "@portalgon/geometry/internal";
import type { AnySurface } from "@portalgon/surface";
import { countOf } from "../arguments.js";
import type { Editor } from "../edit/editor.js";
import { solvedSnapshot } from "../prepare.js";
import { Prepared } from "../prepared-surface.js";
import type { PreparedSurface, PrepareOptions } from "../types.js";
import { checkSize, type Goal } from "./limits.js";
import { qualityOf } from "./quality.js";
import { Refiner } from "./refiner.js";
import { Wedges } from "./wedges.js";

export interface RefineOptions extends PrepareOptions {
  /** The least angle of a triangle, in degrees from 0 to 30. Default 25. */
  readonly minAngle?: number;
  /** The largest area of a triangle. Unlimited by default. */
  readonly maxArea?: number;
  /**
   * Past this many new vertices, it refuses. Default 2,000,000; in BigInt 200,000 or fewer. The
   * default there is at most 5·10⁷ over the bits of precision. The refusal comes at once if the
   * area or a thin strip shows that the count is too small.
   */
  readonly maxInserted?: number;
}

export interface Refinement {
  /** A new prepared surface, Delaunay at every free edge. It has all the old vertices. */
  readonly surface: PreparedSurface;
  /** How many vertices were added. They have the last numbers. */
  readonly inserted: number;
  /**
   * The triangles that a sharp cone or corner keeps below `minAngle`. None is too large. One is the
   * triangle round the tip of a cone sharper than `minAngle`, which has the cone's angle. Another
   * spans a wedge, where two boundary or fixed edges meet at less than 60°, and has at least a
   * quarter of its angle. A wedge wider than `minAngle` is first given 16 tries at the full angle.
   * A triangle that meets the floor on lengths is listed too.
   */
  readonly exempt: Int32Array;
  /** In degrees, over all triangles, the exempt ones too. */
  readonly leastAngle: number;
}

const DEGREE = Math.PI / 180;
/** Beyond this, a new edge may be shorter than the one that it mends. */
const LARGEST_ANGLE = 30;
const MOST_INSERTED = 2_000_000;
/** BigInts live on the heap, so there the limit is on vertices times bits, and at most a tenth. */
const MOST_BITS = 50_000_000;

function checkGoal({
  minAngle = 25,
  maxArea = Infinity,
}: RefineOptions): Omit<Goal, "maxInserted"> {
  if (!(typeof minAngle === "number" && minAngle >= 0 && minAngle <= LARGEST_ANGLE)) {
    const cause = `expected degrees from 0 to ${LARGEST_ANGLE}, found ${quote(minAngle)}`;
    throw new PortalgonError("argument", cause, "minAngle");
  }
  if (!(typeof maxArea === "number" && maxArea > 0)) {
    const cause = `expected a positive number, found ${quote(maxArea)}`;
    throw new PortalgonError("argument", cause, "maxArea");
  }
  return { minAngle: minAngle * DEGREE, maxArea };
}

function refineIn(
  editor: Editor,
  goal: Goal,
  monitor: Monitor,
): Pick<Refinement, "exempt" | "leastAngle"> {
  editor.restoreDelaunay(monitor);
  const wedges = new Wedges(editor, goal.minAngle);
  checkSize(editor, wedges, goal);
  const refiner = new Refiner(editor, wedges, goal);
  refiner.run(monitor);

  const exempt: number[] = [];
  let mostCot = 0;
  for (let t = 0; 3 * t < editor.halfEdges; t++) {
    const quality = qualityOf(editor, t);
    if (refiner.isLarge(quality)) {
      throw new PortalgonError("precision", "a triangle is too thin to be split to that area");
    }
    if (refiner.isSkinny(quality)) exempt.push(t);
    mostCot = Math.max(mostCot, quality.cot);
  }
  return { exempt: Int32Array.from(exempt), leastAngle: Math.atan2(1, mostCot) / DEGREE };
}

/**
 * Delaunay refinement: adds flat vertices until no triangle has an angle below `minAngle` or an area
 * above `maxArea`. The surface stays the same. Boundary and fixed edges are split, never flipped.
 *
 * Each new vertex lies inside an empty circumcircle or on a constrained edge, so no point is
 * inserted twice. No edge is split for an angle once it is 256 times shorter than the start's least
 * height over its worst aspect ratio. That floor is why refinement always ends.
 *
 * @example
 * import { refine } from "portalgon";
 *
 * const kite = { positions: [0, 0, 0, 4, -1, 0, 8, 0, 0, 4, 1, 0], indices: [0, 1, 2, 0, 2, 3] };
 * console.log(refine(kite, { minAngle: 25, maxArea: 1 }).leastAngle >= 25); // true
 */
export function refine(input: AnySurface, options: RefineOptions = {}): Refinement {
  const wanted = checkGoal(options);
  const limit = countOf(options.maxInserted, "maxInserted", NaN);
  const monitor = { onProgress: options.onProgress, signal: options.signal };
  const snapshot = solvedSnapshot(input, options);
  const editor = snapshot.editor(monitor);
  const { precision } = snapshot.triangulation().report;
  const usual =
    editor.s.kind === "big"
      ? Math.min(MOST_INSERTED / 10, Math.floor(MOST_BITS / precision))
      : MOST_INSERTED;
  const goal = { ...wanted, maxInserted: Number.isNaN(limit) ? usual : limit };
  const start = editor.log.count;
  const outcome = refineIn(editor, goal, monitor);
  const surface = new Prepared(
    editor.log.count > start ? snapshot.after(editor.freeze()) : snapshot,
  );
  return { surface, inserted: editor.vertexCount - snapshot.vertexCount, ...outcome };
}
