import { delaunay } from "@portalgon/delaunay";
import type { FlipReport } from "@portalgon/flips";
import { measured, woundOrigami } from "../flat-samples.js";
import { duration, table } from "../markdown.js";
import { fitExponent, time } from "../measure.js";
import type { Suite } from "../suite.js";

export const origamis: Suite = {
  name: "origamis",
  title: "Time against size: random origamis wound to r near 2^100",
  *run({ quick }) {
    const runs = (quick ? [20, 100] : [100, 1000, 10_000]).map((triangles) => {
      const wound = woundOrigami(triangles, "2^100");
      const { seconds, result } = time(() => delaunay(wound, { engine: "flip", keepFlat: true }));
      if (result.cellCount !== triangles / 2) throw new Error("the squares did not come back");
      const logR = measured(wound)["log₂ r"];
      return { triangles, logR, seconds, report: result.report as FlipReport };
    });
    yield table(
      ["triangles", "log₂ r", "flips", "twists", "time", "against the row above"],
      runs.map(({ triangles, logR, seconds, report }, i) => [
        triangles,
        logR,
        report.flips,
        report.twists,
        duration(seconds),
        i === 0 ? "" : `${(seconds / runs[i - 1].seconds).toFixed(1)}×`,
      ]),
    );
    const exponent = fitExponent(runs.map(({ triangles, seconds }) => [triangles, seconds]));
    yield `Fitted: time grows as n^${exponent.toFixed(2)}. Each run gave back the origami's squares.`;
  },
};
