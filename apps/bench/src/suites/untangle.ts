import { untangle } from "@portalgon/caps";
import { delaunay } from "@portalgon/delaunay";
import type { Portalgon } from "@portalgon/surface";
import { families, woundOrigami } from "../flat-samples.js";
import { growth } from "../growth.js";
import { duration, megabytes, table } from "../markdown.js";
import { cpuTime, inChild, time } from "../measure.js";
import type { Suite } from "../suite.js";

const WORK = {
  untangle: (surface: Portalgon) => untangle(surface).report,
  "the paper engine": (surface: Portalgon) => delaunay(surface, { engine: "paper" }).report,
};

/** The processor time of one call on a wound origami, the collector's threads included. */
function large(work: keyof typeof WORK, triangles: number): { seconds: number; rounds?: number } {
  const surface = woundOrigami(triangles, "2^30");
  const { seconds, result } = cpuTime(() => WORK[work](surface));
  return { seconds, rounds: result.rounds };
}

/** Each size runs in a process of its own, which gives its peak memory. */
function largeTable(sizes: readonly number[]): string {
  const rows = Object.keys(WORK).flatMap((work) => {
    const runs = sizes.map((n) => inChild<ReturnType<typeof large>>("untangle", "large", work, n));
    return runs.map(({ result, peakBytes }, i) => [
      work,
      sizes[i],
      duration(result.seconds),
      `${(result.seconds / runs[0].result.seconds).toFixed(1)}×`,
      result.rounds ?? "",
      megabytes(peakBytes),
    ]);
  });
  return table(["work", "triangles", "processor time", "growth", "rounds", "peak memory"], rows);
}

export const untangling: Suite = {
  name: "untangle",
  title: "Untangling, beside the paper's O(n log²n log²r) steps and O(n log r) triangles",
  tasks: { large },
  *run({ quick }) {
    for (const family of families(quick)) {
      const runs = family.members.map(({ surface }) => time(() => untangle(surface).report));
      yield `${family.title}:`;
      yield table(
        ["triangles", "log₂ r", "time", "rounds", "limit N", "triangles out", "bits"],
        runs.map(({ seconds, result }, i) => [
          family.members[i].triangles,
          family.members[i]["log₂ r"],
          duration(seconds),
          result.rounds,
          result.roundLimit,
          result.triangles,
          result.precision,
        ]),
      );
      const [seconds, rounds, size] = [
        runs.map((run) => run.seconds),
        runs.map((run) => run.result.rounds),
        runs.map((run) => run.result.triangles),
      ].map((values) => growth(family, values));
      yield `Fitted: time ${seconds}, rounds ${rounds}, triangles out ${size}.`;
    }
    yield "Larger random origamis, wound to r near 2^30:";
    yield largeTable(quick ? [20] : [1000, 3000, 10_000]);
  },
};
