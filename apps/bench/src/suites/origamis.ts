import { delaunay } from "@portalgon/delaunay";
import type { FlipReport } from "@portalgon/flips";
import { randomOrigami, wind } from "@portalgon/gallery";
import { loadSource, logAspectRatio } from "@portalgon/surface/internal";
import { duration, table } from "../markdown.js";
import { fitExponent, time } from "../measure.js";
import type { Suite } from "../suite.js";

export const origamis: Suite = {
  name: "origamis",
  title: "Time against size: random origamis wound to r near 2^100",
  *run({ quick }) {
    const runs = (quick ? [20, 100] : [100, 1000, 10_000]).map((triangles) => {
      const origami = randomOrigami({ squares: triangles / 2, seed: 1 });
      const wound = wind(origami, { aspectRatio: "2^100", seed: 1 });
      const { seconds, result } = time(() => delaunay(wound, { engine: "flip", keepFlat: true }));
      if (result.cellCount !== triangles / 2) throw new Error("the squares did not come back");
      const logR = logAspectRatio(loadSource(wound));
      return { triangles, logR, seconds, report: result.report as FlipReport };
    });
    yield table(
      ["triangles", "log₂ r", "flips", "twists", "time", "against the row above"],
      runs.map(({ triangles, logR, seconds, report }, i) => [
        triangles,
        Math.round(logR),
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
