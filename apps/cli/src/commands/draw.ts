import { type DrawOptions, nets, type Scene, type SvgOptions, streamSvg } from "@portalgon/draw";
import { PortalgonError } from "@portalgon/geometry";
import type { SurfaceInput } from "@portalgon/surface";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import type { Row } from "../format.js";
import { integerIn, keepFlatOption, repeated, toleranceOption } from "../options.js";
import { parsePoint, POINTS_HELP } from "../points.js";

interface Options extends Omit<DrawOptions, "on" | "paths">, SvgOptions {
  readonly on: "input" | "cells" | "both";
  readonly from?: readonly string[];
  readonly to?: readonly string[];
}

function viewsOf({ on, title }: Options): { on: "input" | "cells"; title?: string }[] {
  if (on !== "both") return [{ on, title }];
  return [
    { on: "input", title: title ?? "Input" },
    { on: "cells", title: "Delaunay tessellation" },
  ];
}

function pathsOf({ from, to }: Options, surface: SurfaceInput): DrawOptions["paths"] {
  if (from === undefined && to === undefined) return [];
  if (from === undefined || to === undefined) {
    throw new PortalgonError("argument", "a path needs both --from and --to");
  }
  const sources = from.map((text) => parsePoint(text, surface, "from"));
  return to.map((text) => ({ from: sources, to: parsePoint(text, surface, "to") }));
}

function explain(scenes: readonly Scene[]): { legend: string[]; notes: string[] } {
  return {
    legend: [...new Set(scenes.flatMap(({ legend }) => legend.map(({ text }) => text)))],
    notes: [...new Set(scenes.flatMap(({ notes }) => notes))],
  };
}

export const drawCommand = defineCommand<Options, Scene[]>({
  name: "draw",
  description: "a picture: the polygons as a net, with cells, Voronoi diagram or a path over it",
  inputs: ["input"],
  options: [
    new Option("--on <what>", "lay out the input, its Delaunay cells, or both side by side")
      .choices(["input", "cells", "both"])
      .default("input"),
    new Option("--delaunay", "draw the Delaunay cells over the input"),
    new Option("--voronoi", "draw the Voronoi diagram"),
    new Option(
      "--from <point>",
      "draw the shortest path from this point, or the nearest of several",
    ).argParser(repeated),
    new Option("--to <point>", "and to this one; repeat it for more paths").argParser(repeated),
    new Option("--title <text>", "a line above the picture"),
    new Option("--theme <name>", "the colours").choices(["light", "dark"]).default("light"),
    new Option(
      "--width <pixels>",
      "of each net (default: 640, or more where the letters need it)",
    ).argParser(integerIn(200, 100_000)),
    keepFlatOption,
    toleranceOption,
  ],
  details: POINTS_HELP,
  results: "--json gives the picture's legend and notes.",
  examples: [
    "draw examples/octagon.json --voronoi -o octagon.svg",
    "draw examples/wound-octagon.json --on both --theme dark -o both.svg",
    "draw examples/house.obj --from v0 --to v6 -o path.svg",
  ],
  pipes: true,
  writers: { ".svg": (scenes, { options }) => streamSvg(scenes, options) },
  solve({ inputs: [{ surface }], options, repaired }) {
    const paths = pathsOf(options, surface);
    const { scene, repairs } = nets(surface, options);
    repaired(repairs);
    return viewsOf(options).map((view) => scene({ ...options, ...view, paths }));
  },
  rows(scenes, { options }) {
    const { legend, notes } = explain(scenes);
    const hint: Row[] = "output" in options ? [] : [["picture", "not written: add -o FILE.svg"]];
    return [["legend", legend.join("; ")], ...notes.map((note): Row => ["note", note]), ...hint];
  },
  json: explain,
});
