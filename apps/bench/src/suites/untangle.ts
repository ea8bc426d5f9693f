import { untangle } from "@portalgon/caps";
import { families } from "../flat-samples.js";
import { growth } from "../growth.js";
import { duration, table } from "../markdown.js";
import { time } from "../measure.js";
import type { Suite } from "../suite.js";

export const untangling: Suite = {
  name: "untangle",
  title: "Untangling, beside the paper's O(n log²n log²r) steps and O(n log r) triangles",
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
  },
};
