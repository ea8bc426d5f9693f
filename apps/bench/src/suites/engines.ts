import { delaunay, type Report } from "@portalgon/delaunay";
import { families } from "../flat-samples.js";
import { growth } from "../growth.js";
import { duration, table } from "../markdown.js";
import { time } from "../measure.js";
import type { Suite } from "../suite.js";

function workOf(report: Report): number[] {
  return report.engine === "flip" ? [report.flips, report.twists] : [report.rounds, report.events];
}

export const engines: Suite = {
  name: "engines",
  title: "Both engines, against aspect ratio and size",
  *run({ quick }) {
    for (const family of families(quick)) {
      const [flip, paper] = (["flip", "paper"] as const).map((engine) =>
        family.members.map(({ surface }) => time(() => delaunay(surface, { engine }))),
      );
      if (flip.some(({ result }, i) => result.cellCount !== paper[i].result.cellCount)) {
        throw new Error("the engines disagree");
      }
      yield `${family.title}:`;
      yield table(
        ["triangles", "log₂ r", "flip", "flips", "twists", "paper", "rounds", "wave events"],
        family.members.map((member, i) => [
          member.triangles,
          member["log₂ r"],
          ...[flip[i], paper[i]].flatMap((run) => [
            duration(run.seconds),
            ...workOf(run.result.report),
          ]),
        ]),
      );
      const [first, second] = [flip, paper].map((runs) =>
        growth(
          family,
          runs.map(({ seconds }) => seconds),
        ),
      );
      yield `Fitted times: flip ${first}, paper ${second}.`;
    }
  },
};
