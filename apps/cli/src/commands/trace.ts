import { geodesics, type Ray } from "@portalgon/geodesics";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import { formatJson, rounded } from "../format.js";
import { numberIn, toleranceOption } from "../options.js";
import { parseDirection, parsePoint, POINTS_HELP, noteSnaps } from "../points.js";
import { meshOf, objOfCurves } from "../polylines.js";
import { maxCrossingsOption, segmentCount } from "../search-flags.js";

interface Options {
  readonly from: string;
  readonly direction: string;
  readonly length: number;
  readonly maxCrossings?: number;
  readonly tolerance?: number;
}

const STOPS: Record<Ray["stoppedBy"], string> = {
  length: "its length",
  boundary: "the boundary",
  vertex: "a vertex that is not flat",
  crossings: "crossing too many edges: see --max-crossings",
};

function endOf({ end }: Ray): string {
  if ("polygon" in end) return `${end.polygon}:${end.x},${end.y}`;
  return `${end.position.map(rounded).join(",")}, in face ${end.face}`;
}

export const traceCommand = defineCommand<Options, Ray>({
  name: "trace",
  description: "follow a straight line from a point",
  inputs: ["input"],
  options: [
    new Option("--from <point>", "where it starts").makeOptionMandatory(),
    new Option(
      "--direction <vector>",
      "x,y in a polygon, or x,y,z on a mesh",
    ).makeOptionMandatory(),
    new Option("--length <distance>", "how far to follow it")
      .argParser(numberIn(0, Number.MAX_VALUE))
      .makeOptionMandatory(),
    maxCrossingsOption,
    toleranceOption,
  ],
  details: POINTS_HELP,
  results: `--json gives length, segments, end, endDirection, stoppedBy, and on a mesh
endBarycentric. -o writes the same (.json) or a polyline (.obj).`,
  examples: ["trace examples/house.obj --from v0 --direction 3,0,1 --length 5 -o line.obj"],
  writers: {
    ".json": (ray) => formatJson(ray),
    ".obj": (ray, { inputs: [input] }) => {
      meshOf(input);
      return objOfCurves([ray], `Straight line of length ${ray.length}`, input);
    },
  },
  solve({ inputs: [{ surface }], options, repaired }) {
    const from = parsePoint(options.from, surface, "from");
    const direction = parseDirection(options.direction, surface);
    const paths = geodesics(surface, options);
    repaired(paths.repairs);
    noteSnaps(paths, [from]);
    return paths.trace(from, direction, options.length, options);
  },
  rows: (ray) => [
    ["length", ray.length],
    ["line", segmentCount(ray)],
    ["end", endOf(ray)],
    ["direction", ray.endDirection.map(rounded).join(",")],
    ...(ray.boundaryEdge ? [["edge", `v${ray.boundaryEdge.vertices.join(" to v")}`] as const] : []),
    ["stopped by", STOPS[ray.stoppedBy]],
  ],
  json: (ray) => ray,
});
