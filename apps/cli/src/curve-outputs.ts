import { nets, toSvg } from "@portalgon/draw";
import type { Curve, SurfacePoint } from "@portalgon/geodesics";
import { formatJson } from "./format.js";
import type { Context, Writers } from "./job.js";
import { meshOf, objOfCurves } from "./polylines.js";

/** What a command shows of its result. */
export interface Shown {
  readonly title: string;
  readonly curves: readonly Curve[];
  /** Marked in a picture. */
  readonly points?: readonly SurfacePoint[];
}

/** A curve in JSON. */
export function curveJson({ length, closed, segments }: Curve & { closed?: boolean }): object {
  return { length, closed, segments };
}

/** The formats of a result that holds curves: its JSON, polylines, and a picture. */
export function curveWriters<Options, Result>(
  json: (result: Result, context: Context<Options>) => object,
  shown: (result: Result) => Shown,
): Writers<Options, Result> {
  return {
    ".json": (result, context) => formatJson(json(result, context)),
    ".obj": (result, { inputs: [input] }) => {
      meshOf(input);
      const { title, curves } = shown(result);
      const visible = curves.filter(({ length }) => length > 0);
      return objOfCurves(visible, title, input);
    },
    ".svg": (result, { inputs: [{ surface }], options }) => {
      const { title, curves, points = [] } = shown(result);
      const paths = points.length > 0 ? [{ from: points }] : [];
      return toSvg(nets(surface, options).scene({ title, curves, paths }));
    },
  };
}
