import { delaunay, type Tessellation } from "@portalgon/delaunay";
import type { FlipReport } from "@portalgon/flips";
import { PortalgonError } from "@portalgon/geometry";
import type { Choice } from "../state.js";
import { counted } from "../ui/words.js";
import { monitor } from "./monitor.js";
import { load } from "./surfaces.js";

export interface Claim {
  readonly choice: Choice;
  readonly keepFlat: boolean;
  /** Whether cells are left as triangles. */
  readonly triangulate?: boolean;
}

const ROUNDED_HERE =
  "the gallery rounds this surface's coordinates, and a proof needs glued sides that are exactly equal";

async function proved({ choice, keepFlat, triangulate }: Claim): Promise<Tessellation> {
  const { input } = await load(choice);
  try {
    return delaunay(input, { ...monitor, keepFlat, triangulate, prove: true });
  } catch (error) {
    // The library says how to write the numbers, which helps only with a user's own file.
    const isRounded = error instanceof PortalgonError && error.code === "rounding";
    throw isRounded && !choice.upload ? new PortalgonError("rounding", ROUNDED_HERE) : error;
  }
}

/** What the checker proves of a surface, and what it leaves open. Without a proof, it refuses. */
export async function proof(claim: Claim): Promise<string> {
  const { report, repairs } = await proved(claim);
  // A proof always replays the flip engine.
  const { ties, leftToTolerance } = report as Required<FlipReport>;
  const { removedVertices, mergedEdges } = leftToTolerance;
  const left = [
    removedVertices > 0 && `${counted(removedVertices, "flat vertex", "flat vertices")} removed`,
    mergedEdges > 0 && `${counted(mergedEdges, "edge")} merged into cells`,
  ].filter(Boolean);
  return [
    `The Delaunay triangulation on all vertices${repairs.length > 0 ? ", after repairs," : ""} and its lengths to 10⁻⁹, by interval arithmetic.`,
    ties > 0 && `It has ${counted(ties, "tie")}, shown Delaunay only within 10⁻⁹ radians.`,
    `Left to the tolerance: ${left.join(", ") || "nothing"}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
