import { drawConnections, toSvg } from "@portalgon/draw";
import {
  type ConnectionOptions,
  type SaddleConnection,
  type SaddleConnections,
  saddleConnections,
} from "@portalgon/flat";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import { rounded, type Row } from "../format.js";
import { streamJson } from "../json.js";
import { keepFlatOption, toleranceOption } from "../options.js";

const MOST_LISTED = 12;

function rowOf({ length, from, to, vector, exactVector }: SaddleConnection): Row {
  const [start, end] = [from, to].map((vertex) => (vertex === null ? "a fold" : `v${vertex}`));
  const along = exactVector ? `, along (${vector.map(rounded).join(", ")})` : "";
  return [`length ${rounded(length)}`, `${start} to ${end}${along}`];
}

function summary({ count, connections, proved, repairs }: SaddleConnections): object {
  return { count, proved, connections, repairs };
}

export const connectionsCommand = defineCommand<ConnectionOptions, SaddleConnections>({
  name: "connections",
  description: "the saddle connections of a closed surface, up to a length",
  inputs: ["input"],
  options: [
    new Option("--length <number>", "the greatest length, exactly (default: the least there is)"),
    keepFlatOption,
    toleranceOption,
  ],
  details:
    "Each is listed once in either direction, shortest first. Flat vertices are no ends and block\nnothing, unless --keep-flat.",
  results: `--json gives count, proved, connections and repairs. -o writes the same with the
Delaunay cells (.json), or a picture (.svg).`,
  examples: [
    "connections examples/wound-octagon.json --length 3",
    "connections examples/wound-torus.json --keep-flat --length 'sqrt(5)' --json",
    "connections examples/exact-octagon.json --length 4 -o connections.svg",
  ],
  writers: {
    ".json": (result) => streamJson({ ...summary(result), cells: result.cells() }),
    ".svg": (_, { inputs: [{ surface }], options }) => toSvg(drawConnections(surface, options)),
  },
  solve({ inputs: [{ surface }], options, repaired }) {
    const result = saddleConnections(surface, options);
    repaired(result.repairs);
    return result;
  },
  rows({ count, connections, proved }, { options }) {
    const rows: Row[] = [["connections", count], ...connections.slice(0, MOST_LISTED).map(rowOf)];
    if (count > MOST_LISTED) rows.push(["...", `${count - MOST_LISTED} more: see --json`]);
    if (count === 0 && options.length === undefined) {
      rows.push(["note", "a flat torus has no singularity; --keep-flat marks its vertices"]);
    }
    return [...rows, ["proved", proved ? "yes, by exact arithmetic" : "no"]];
  },
  json: summary,
});
