import { shorten, type TautCurve } from "@portalgon/curves";
import { geodesics } from "@portalgon/geodesics";
import { prepare } from "@portalgon/intrinsic";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import { curveWriters } from "../curve-outputs.js";
import { integerIn, repeated, toleranceOption } from "../options.js";
import { noteSnaps, parsePoint, POINTS_HELP } from "../points.js";
import { maxCrossingsOption, segmentCount, vertexList } from "../search-flags.js";

interface Options {
  readonly through: readonly string[];
  readonly closed?: boolean;
  readonly pin?: readonly number[];
  readonly maxCrossings?: number;
  readonly tolerance?: number;
}

function answer({ length, closed, bends, segments }: TautCurve): object {
  return { length, closed, path: { length, bends, segments } };
}

export const shortenCommand = defineCommand<Options, TautCurve>({
  name: "shorten",
  description: "pull a curve or a loop taut, like a tape measure",
  inputs: ["input"],
  options: [
    new Option("--through <point>", "a point of the curve; repeat it for each, in order")
      .argParser(repeated)
      .makeOptionMandatory(),
    new Option("--closed", "join the last point to the first, and let both move"),
    new Option(
      "--pin <n>",
      "keep the point with this number, from 0; repeat it for more",
    ).argParser((text, earlier: readonly number[] = []) => [...earlier, integerIn(0, 1e9)(text)]),
    maxCrossingsOption,
    toleranceOption,
  ],
  details: POINTS_HELP,
  results: `--json gives length, closed and path. A loop that contracts has length 0. -o writes
the same (.json), a polyline (.obj) or a picture (.svg).`,
  examples: [
    "shorten examples/house.obj --through v0 --through v2 --through v5",
    "shorten mesh.obj --through v10 --through v52 --through v97 --closed -o girth.obj",
  ],
  writers: curveWriters(answer, (curve) => ({
    title: `Geodesic of length ${curve.length}`,
    curves: [curve],
  })),
  solve({ inputs: [{ surface }], options, repaired }) {
    const through = options.through.map((text) => parsePoint(text, surface, "through"));
    const prepared = prepare(surface, options);
    const curve = shorten(
      prepared,
      { through, closed: options.closed },
      { ...options, pinned: options.pin },
    );
    repaired(curve.repairs);
    noteSnaps(geodesics(prepared, options), through);
    return curve;
  },
  rows: (curve) => [
    ["length", curve.length],
    [curve.closed ? "loop" : "path", curve.length > 0 ? segmentCount(curve) : "shrinks to a point"],
    ["by vertices", vertexList(curve.bends)],
  ],
  json: answer,
});
