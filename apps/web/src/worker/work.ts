import type { Report } from "@portalgon/delaunay";
import { solve } from "@portalgon/delaunay/internal";
import { flipEngine, plainFlips } from "@portalgon/flips/internal";
import {
  bigTriangulation,
  loadSource,
  logAspectRatio,
  type Source,
} from "@portalgon/surface/internal";
import type { Choice } from "../state.js";
import { monitor } from "./monitor.js";
import { fromGallery, load } from "./surfaces.js";

/** Plain flipping is stopped after so many flips, and `FLIPS_EACH` for each triangle. */
const MOST_FLIPS = 50_000;
const FLIPS_EACH = 4;
/** The windings at which a gallery surface's flips are counted to estimate those of a greater one. */
const SAMPLE_WINDINGS = [3, 2];

export type PlainWork =
  | { readonly kind: "counted"; readonly flips: number }
  /** It takes more than `flips`. */
  | { readonly kind: "stopped"; readonly flips: number }
  | {
      readonly kind: "estimated";
      readonly logFlips: number;
      readonly sample: { readonly winding: number; readonly flips: number };
    };

function limitFor(source: Source): number {
  return MOST_FLIPS + (FLIPS_EACH * source.twin.length) / 3;
}

function count(source: Source): number | undefined {
  // An ordinary mesh needs no twist, and then the fast engine's flips are the plain ones.
  if (source.kind === "mesh") {
    const { report } = flipEngine(source, monitor);
    if (report.twists === 0) return report.flips;
  }
  const logRatio = Math.ceil(logAspectRatio(source));
  return plainFlips(bigTriangulation(source, 2 * logRatio + 128, logRatio + 64), limitFor(source));
}

/** How many flips it takes without twists: counted if they end, or else estimated or bounded. */
export async function plainWork(choice: Choice): Promise<PlainWork> {
  const { source } = await load(choice);
  const flips = count(source);
  if (flips !== undefined) return { kind: "counted", flips };
  for (const winding of choice.upload ? [] : SAMPLE_WINDINGS) {
    const lesser = loadSource(fromGallery({ ...choice, winding }));
    const counted = count(lesser);
    if (!counted) continue;
    // Each turn of the gallery's twists costs the same, and the turns are the aspect ratio's root.
    const logFlips = Math.log2(counted) + (logAspectRatio(source) - logAspectRatio(lesser)) / 2;
    if (2 ** logFlips <= limitFor(source)) break;
    return { kind: "estimated", logFlips, sample: { winding, flips: counted } };
  }
  return { kind: "stopped", flips: limitFor(source) };
}

export async function engineWork(request: {
  readonly choice: Choice;
  readonly keepFlat: boolean;
  readonly engine: "flip" | "paper";
}): Promise<{ report: Report; ms: number }> {
  const { source } = await load(request.choice);
  const { engine, keepFlat } = request;
  const started = performance.now();
  const { report } = solve(source, { ...monitor, engine, keepFlat });
  return { report, ms: performance.now() - started };
}
