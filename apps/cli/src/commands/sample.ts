import { type Regions, sample, voronoiRegions } from "@portalgon/curves";
import { geodesics, type SurfacePoint } from "@portalgon/geodesics";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import { curveJson, curveWriters } from "../curve-outputs.js";
import { Failure } from "../failure.js";
import { rounded } from "../format.js";
import { readJsonFile } from "../json-file.js";
import { integerIn, repeated, toleranceOption } from "../options.js";
import { noteSnaps, parsePoint, POINTS_HELP } from "../points.js";
import { maxCrossingsOption } from "../search-flags.js";

interface Options {
  readonly count?: number;
  readonly from?: readonly string[];
  readonly site?: readonly string[];
  readonly sites?: string;
  readonly relax?: number;
  readonly maxCrossings?: number;
  readonly tolerance?: number;
}

/** A list of points, alone or as the `points` of this command's output. [x, y, z] is a position. */
function readSites(path: string): SurfacePoint[] {
  const value = readJsonFile(path);
  const list = Array.isArray(value) ? value : (value as { points?: unknown } | null)?.points;
  if (!Array.isArray(list) || list.length === 0)
    throw new Failure(`${path}: holds no list of points`);
  return list.map((point) => (Array.isArray(point) ? { position: point } : point));
}

function summaryOf(regions: Regions): object {
  const { points, areas, radius, farthest, borderError, areaError, lastMove, repairs } = regions;
  return { points, areas, radius, farthest, borderError, areaError, lastMove, repairs };
}

export const sampleCommand = defineCommand<Options, Regions>({
  name: "sample",
  description: "evenly spread points, or your own, with the region that is nearest to each",
  inputs: ["input"],
  options: [
    new Option("--count <n>", "how many points, those given included").argParser(integerIn(1, 1e9)),
    new Option("--from <point>", "the first sample (default: the first vertex); may be repeated")
      .argParser(repeated)
      .conflicts(["site", "sites"]),
    new Option("--site <point>", "a site of your own; repeat it for each").argParser(repeated),
    new Option("--sites <file>", "more sites, as a JSON list of points"),
    new Option("--relax <rounds>", "rounds of Lloyd's relaxation").argParser(integerIn(0, 1e9)),
    maxCrossingsOption,
    toleranceOption,
  ],
  details: POINTS_HELP,
  results: `--json gives points, areas, radius, farthest, borderError, areaError, lastMove and
repairs. -o writes those and the borders (.json), or the borders as polylines (.obj) or a
picture (.svg).`,
  examples: [
    "sample examples/house.obj --count 20 -o borders.obj",
    "sample examples/octagon.json --count 6 --relax 2 -o regions.svg",
    "sample examples/house.obj --site v0 --site v2 --site v5 --json",
  ],
  writers: curveWriters(
    (regions) => ({
      ...summaryOf(regions),
      borders: regions.borders.map((border) => ({ sites: border.sites, ...curveJson(border) })),
    }),
    ({ points, borders }) => ({ title: "Voronoi regions", curves: borders, points }),
  ),
  solve({ inputs: [{ surface }], options, repaired }) {
    const { count } = options;
    const flag = options.from ? "from" : "site";
    const typed = (options[flag] ?? []).map((text) => parsePoint(text, surface, flag));
    const given = options.sites === undefined ? typed : typed.concat(readSites(options.sites));
    if (count === undefined && (options.from || given.length === 0)) {
      throw new Failure("give --count, or your own sites with --site or --sites");
    }
    const regions =
      count === undefined
        ? voronoiRegions(surface, given, options)
        : sample(surface, { ...options, count, from: given.length > 1 ? given : given[0] });
    repaired(regions.repairs);
    const positions = given.filter((point) => "position" in point);
    if (positions.length > 0) noteSnaps(geodesics(surface, options), positions);
    return regions;
  },
  rows({ points, areas, radius, borderError, areaError, lastMove }, { options }) {
    const sorted = areas.toSorted();
    return [
      ["points", points.length],
      ["covering radius", radius < Infinity ? radius : "none: some component has no point"],
      ["areas", `${rounded(sorted[0])} to ${rounded(sorted[sorted.length - 1])}`],
      ["error of an area", `about ${areaError.toPrecision(1)}`],
      ["error of a border", `about ${borderError.toPrecision(1)}`],
      ...(options.relax ? [["last move", lastMove] as const] : []),
    ];
  },
  json: summaryOf,
});
