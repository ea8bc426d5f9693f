import { untangle } from "@portalgon/caps";
import { delaunay } from "@portalgon/delaunay";
import { geodesics } from "@portalgon/geodesics";
import type { Portalgon } from "@portalgon/surface";
import { torusAt } from "../flat-samples.js";
import { table } from "../markdown.js";
import type { Suite } from "../suite.js";

function visits(surface: Portalgon): string | number {
  const { visits, capped } = geodesics(surface).happiness({ cap: 10_000 });
  return capped ? `${visits.toLocaleString("en")} (the cap)` : visits;
}

export const happiness: Suite = {
  name: "happiness",
  title: "Happiness of T_x: the most visits of a sampled shortest path to one polygon",
  *run({ quick }) {
    yield table(
      ["x − 1/4", "input", "after `untangle`", "after `delaunay`"],
      (quick ? [1, 2] : [1, 2, 3, 4, 12, 30, 100]).map((digits) => {
        const torus = torusAt(digits);
        const results = [untangle(torus), delaunay(torus)].map((result) => result.toPortalgon());
        return [`10^${digits}`, ...[torus, ...results].map(visits)];
      }),
    );
  },
};
