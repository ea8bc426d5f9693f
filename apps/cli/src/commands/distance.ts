import { draw, toSvg } from "@portalgon/draw";
import type { Curve, PairDistances, SurfacePoint } from "@portalgon/geodesics";
import { PortalgonError } from "@portalgon/geometry";
import { InvalidArgumentError, Option } from "commander";
import { defineCommand } from "../command.js";
import { curveJson, curveWriters } from "../curve-outputs.js";
import {
  distancesFromCurve,
  exactDistances,
  type ExactFlags,
  type ToAll,
  type ToPoint,
  type ToPoints,
} from "../exact-distances.js";
import { counted, formatJson, rounded, type Row } from "../format.js";
import type { Writers } from "../job.js";
import { heatDistances, refuseRefinement } from "../heat-distances.js";
import { repeated, toleranceOption } from "../options.js";
import { pairDistances, pairJson, pairRows, pairWriters } from "../pair-distances.js";
import { parsePoint, POINTS_HELP } from "../points.js";
import { meshOf, objOfCurves } from "../polylines.js";
import { type RefinementFlags, refinementOptions } from "../refinement.js";
import { maxCrossingsOption, radiusOption, segmentCount } from "../search-flags.js";
import { vertexWriters } from "../vertex-values.js";

const LEVELS = "distances above 0, such as 0.5,1,1.5; with --signed, also below 0";
const MOST_LISTED = 12;
const MOST_DRAWN = 100;
/** The flags of an exact search that has no one target. */
const FIELD_FLAGS = ["radius", "at", "isolines"];
const EXACT_FLAGS = [...FIELD_FLAGS, "along", "allPairs"];

interface Options extends ExactFlags, RefinementFlags {
  readonly from?: readonly string[];
  readonly along?: readonly string[];
  readonly allPairs?: boolean;
  readonly to?: readonly string[];
  readonly method: "exact" | "heat";
}

/** `from` holds the sources, or the waypoints of the curve. */
type Result = { readonly from: readonly SurfacePoint[]; readonly curve?: Curve } & (
  ToPoints | ToAll
);

function distanceList(text: string): number[] {
  const list = text.split(",").map(Number);
  if (list.every((d) => d !== 0 && Number.isFinite(d))) return list;
  throw new InvalidArgumentError(`Expected ${LEVELS}.`);
}

function pathRows({ distance, path }: ToPoint): Row[] {
  if (!path) return [["distance", distance < Infinity ? distance : "unreachable"]];
  const { bends } = path;
  const more = bends.length > MOST_LISTED ? [`... (${bends.length} in all)`] : [];
  return [
    ["distance", distance],
    ["path", segmentCount(path)],
    ["by vertices", [...bends.slice(0, MOST_LISTED), ...more].join(", ") || "none"],
  ];
}

function targetRows({ targets }: ToPoints, { to }: Options): Row[] {
  if (targets.length === 1) return pathRows(targets[0]);
  return targets.flatMap((target, i): Row[] => [["to", to![i]], ...pathRows(target)]);
}

function vertexRows({ distances, nearest }: ToAll, missing: string): Row[] {
  if (distances.length <= MOST_LISTED) {
    return Array.from(distances, (d, v) => {
      if (d === Infinity) return [`v${v}`, missing];
      return [`v${v}`, nearest ? `${rounded(d)}, from source ${nearest[v]}` : d];
    });
  }
  const reached = distances.filter(Number.isFinite);
  const most = reached.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a), 0);
  return [
    ["vertices", distances.length],
    [missing, distances.length - reached.length],
    ["farthest", reached.length > 0 ? `v${distances.indexOf(most)}, at ${rounded(most)}` : "none"],
  ];
}

function fieldRows(result: ToAll, { radius, at: names }: Options): Row[] {
  const missing = radius === undefined ? "unreachable" : "out of reach";
  return [
    ...vertexRows(result, missing),
    ...(result.at ?? []).map((found, i): Row => [`at ${names![i]}`, found?.distance ?? missing]),
    ...(result.isolines ? [["isolines", counted(result.isolines.length, "curve")] as const] : []),
  ];
}

function answer(result: Result, { options }: { readonly options: Options }): object {
  const marked = options.method === "heat" && { approximate: true };
  const curve = result.curve && curveJson(result.curve);
  if (result.targets) {
    const found = result.targets.map(({ distance, path }) => ({ distance, path }));
    if (found.length === 1) return { ...found[0], curve, ...marked };
    return {
      targets: found.map((target, i) => ({ to: options.to![i], ...target })),
      curve,
      ...marked,
    };
  }
  const { distances, nearest, at, isolines } = result;
  return { distances, nearest, at, isolines, curve, ...marked };
}

function checkExact({ method }: Options): void {
  if (method === "exact") return;
  throw new PortalgonError("argument", "this format holds paths, and the heat method finds none");
}

/** The ends of the paths in a picture. */
function targetsOf(result: Result): SurfacePoint[] {
  if (result.targets) return result.targets.map(({ to }) => to);
  const reached = [...result.distances.keys()].filter((v) => result.distances[v] < Infinity);
  if (reached.length <= MOST_DRAWN) return reached.map((vertex) => ({ vertex }));
  const cause = `a picture holds paths to ${MOST_DRAWN} vertices, not ${reached.length}: give --to`;
  throw new PortalgonError("limit", cause);
}

const curvePicture = curveWriters<Options, Result>(answer, (result) => {
  const found =
    result.targets?.flatMap(({ path }) => path ?? []) ?? (result as ToAll).isolines ?? [];
  return { title: "Distance from a curve", curves: [result.curve!, ...found], points: result.from };
})[".svg"]!;

const writers: Writers<Options, Result> = {
  ".json": (result, context) => formatJson(answer(result, context)),
  ...vertexWriters<Options, Result>((result) => {
    if (!result.targets) {
      const { distances: distance, nearest } = result;
      return { values: { distance, ...(nearest && { nearest }) } };
    }
    throw new PortalgonError("argument", "this format holds distances to all vertices: drop --to");
  }),
  ".obj": (result, { inputs: [input], options }) => {
    checkExact(options);
    meshOf(input);
    if (!result.targets) {
      if (result.isolines) return objOfCurves(result.isolines, "Isolines of distance", input);
      throw new PortalgonError("argument", "an OBJ file holds curves: give --to or --isolines");
    }
    const paths = result.targets.map(({ path }, i) => {
      if (path) return path;
      throw new PortalgonError("point", `no path joins the source to ${options.to![i]}`);
    });
    const title = paths.map(({ length }) => `Shortest path of length ${length}`).join("\n");
    return objOfCurves(paths, title, input);
  },
  ".svg": (result, context) => {
    if (result.curve) return curvePicture(result, context);
    const {
      inputs: [{ surface }],
      options,
    } = context;
    checkExact(options);
    const paths = targetsOf(result).map((to) => ({ from: result.from, to }));
    return toSvg(draw(surface, { ...options, paths }));
  },
};

function checkFlags(options: Options): void {
  const { from, along, allPairs, closed, signed, isolines, method } = options;
  const approximated = method === "heat" && EXACT_FLAGS.find((name) => name in options);
  const faults: [unknown, string][] = [
    [!from && !along && !allPairs, "give --from <point>, --along <point> or --all-pairs"],
    [(closed || signed) && !along, `--${closed ? "closed" : "signed"} needs --along`],
    [signed && !closed, "--signed needs --closed: an open curve has no two sides"],
    [!signed && isolines?.some((level) => level < 0), `--isolines takes ${LEVELS}`],
    [
      approximated,
      `--${approximated === "allPairs" ? "all-pairs" : approximated} needs the exact method`,
    ],
  ];
  const fault = faults.find(([applies]) => applies);
  if (fault) throw new PortalgonError("argument", fault[1]);
  if (method === "exact") refuseRefinement(options);
}

export const distanceCommand = defineCommand<Options, Result | PairDistances>({
  name: "distance",
  description: "exact shortest paths: between points, from a curve, or for all pairs",
  inputs: ["input"],
  options: [
    new Option(
      "--from <point>",
      "the source; repeat it to measure from the nearest of several",
    ).argParser(repeated),
    new Option("--along <point>", "measure from the curve through these points; repeat it for each")
      .argParser(repeated)
      .conflicts("from"),
    new Option("--closed", "join the ends of that curve"),
    new Option("--signed", "make distances negative on the left of a closed curve"),
    new Option("--all-pairs", "measure between all vertices, or those within --radius").conflicts([
      "from",
      "along",
      "to",
      "at",
      "isolines",
    ]),
    new Option("--to <point>", "the target; repeat it for more (default: every vertex)")
      .argParser(repeated)
      .conflicts(FIELD_FLAGS),
    radiusOption,
    new Option("--at <point>", "also measure to this point; repeat it for more").argParser(
      repeated,
    ),
    new Option("--isolines <list>", "find the curves at these distances").argParser(distanceList),
    new Option(
      "--method <name>",
      "exact, or the heat method: approximate and smooth, with no paths",
    )
      .choices(["exact", "heat"])
      .default("exact"),
    ...refinementOptions,
    maxCrossingsOption,
    toleranceOption,
  ],
  details: POINTS_HELP,
  results: `--json gives distance and path; with several --to, a list targets of { to, distance,
path }. Without --to it gives distances, with nearest if there are several sources, and at and
isolines if asked. What is unreachable, or beyond the radius, is null. The heat method adds
approximate, and --along adds the curve. -o writes the same (.json), distance and nearest at
each vertex (.ply, .glb, .csv), paths or isolines on a mesh (.obj), or a picture of paths or
offsets (.svg).
With --all-pairs, --json gives vertexCount, pairCount and the longest distance. -o writes a
symmetric matrix (.mtx), or from, to and distance for each pair once (.csv).`,
  examples: [
    "distance examples/l-shaped-room.json --from 0:2,0.5 --to 0:0.75,2",
    "distance examples/house.obj --from v0 --json",
    "distance mesh.obj --from v0 --to 7:1/3,1/3,1/3 -o path.obj",
    "distance mesh.obj --from v0 --radius 2 --isolines 0.5,1,1.5 -o isolines.obj",
    "distance examples/house.obj --along v0 --along v1 --along v2 --isolines 0.1 -o offsets.obj",
    "distance examples/house.obj --all-pairs -o distances.mtx",
  ],
  writers: pairWriters(writers),
  solve(context) {
    const { inputs, options } = context;
    const { surface } = inputs[0];
    checkFlags(options);
    if (options.allPairs) return pairDistances(context);
    const flag = options.along ? "along" : "from";
    const from = options[flag]!.map((text) => parsePoint(text, surface, flag));
    const to = options.to?.map((text) => parsePoint(text, surface, "to"));
    const exact = options.along ? distancesFromCurve : exactDistances;
    return {
      from,
      ...(options.method === "exact" ? exact(context, from, to) : heatDistances(context, from, to)),
    };
  },
  rows(result, { options }) {
    if ("pairCount" in result) return pairRows(result);
    return [
      ...(options.method === "heat" ? [["method", "heat (approximate)"] as const] : []),
      ...(result.curve ? [["curve length", result.curve.length] as const] : []),
      ...(result.targets ? targetRows(result, options) : fieldRows(result, options)),
    ];
  },
  json: (result, context) => ("pairCount" in result ? pairJson(result) : answer(result, context)),
});
