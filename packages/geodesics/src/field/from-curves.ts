import type { Monitor } from "@portalgon/geometry";
import type { Mapped } from "../searchable.js";
import { type ChartCurve, curveSources, jointed } from "./curve-sources.js";
import { leftOf } from "./sides.js";
import type { SweepQuery } from "./vertices.js";

/** The query that measures from the nearest of some curves. With `signed`, they must be closed. */
export function queryFromCurves(
  { search }: Pick<Mapped, "search">,
  given: readonly ChartCurve[],
  signed: boolean,
  monitor: Monitor,
): SweepQuery {
  const { chart, frames } = search;
  const curves = given.map((curve) => jointed(chart, frames.joins, curve, monitor));
  const isNegative = signed ? leftOf(search, curves, monitor) : undefined;
  const sources = curves.map((curve) => curveSources(chart, curve));
  const owners = sources.flatMap((own, i) => own.map(() => i));
  return { sources: sources.flat(), owners, isNegative };
}
