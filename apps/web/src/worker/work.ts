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
import { fallsShort, fromGallery, load } from "./surfaces.js";

/** Plain flipping is stopped after so many flips, and `FLIPS_EACH` for each triangle. */
const MOST_FLIPS = 50_000;
const FLIPS_EACH = 4;
/** The winding at which a gallery surface's flips are counted to estimate those of a greater one. */
const SAMPLE_WINDING = 3;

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

/** Each turn of the gallery's twists costs the same, and the turns are the aspect ratio's root. */
function estimate(choice: Choice, source: Source): PlainWork | undefined {
  const sampled = { ...choice, winding: SAMPLE_WINDING };
  const lesser = loadSource(fromGallery(sampled));
  const flips = fallsShort(sampled, lesser) ? undefined : count(lesser);
  if (!flips) return undefined;
  const logFlips = Math.log2(flips) + (logAspectRatio(source) - logAspectRatio(lesser)) / 2;
  if (2 ** logFlips <= limitFor(source)) return undefined;
  return { kind: "estimated", logFlips, sample: { winding: SAMPLE_WINDING, flips } };
}

/** How many flips it takes without twists: counted if they end, or else estimated or bounded. */
export async function plainWork(choice: Choice): Promise<PlainWork> {
  const { source } = await load(choice);
  const isWound = !choice.upload && source.kind !== "mesh" && !fallsShort(choice, source);
  const estimated = isWound && choice.winding > SAMPLE_WINDING && estimate(choice, source);
  if (estimated) return estimated;
  const flips = count(source);
  return flips === undefined
    ? { kind: "stopped", flips: limitFor(source) }
    : { kind: "counted", flips };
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
