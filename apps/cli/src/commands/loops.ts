import { type Loops, loops, type TautCurve } from "@portalgon/curves";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import { curveWriters } from "../curve-outputs.js";
import { rounded, type Row } from "../format.js";
import { toleranceOption } from "../options.js";
import { maxCrossingsOption, vertexList } from "../search-flags.js";

const MOST_LISTED = 8;

interface Options {
  readonly systole: boolean;
  readonly maxCrossings?: number;
  readonly tolerance?: number;
}

function pathOf({ length, bends, segments }: TautCurve): object {
  return { length, bends, segments };
}

function answer({ systole, loops: basis, boundaries }: Loops): object {
  return {
    systole: systole && systole.length,
    systoleLoop: systole && pathOf(systole),
    loopCount: basis.length,
    loops: basis.map(pathOf),
    boundaries: boundaries.map(({ length, vertices, segments }) => ({
      length,
      vertices,
      segments,
    })),
  };
}

function lengthsOf(curves: readonly { readonly length: number }[]): string {
  const listed = curves.slice(0, MOST_LISTED).map(({ length }) => rounded(length));
  if (curves.length > MOST_LISTED) listed.push("...");
  return curves.length === 0 ? "none" : `${curves.length}, of length ${listed.join(", ")}`;
}

function systoleRows({ systole }: Loops): Row[] {
  if (systole === undefined) return [];
  if (systole === null) return [["systole", "none: every loop contracts"]];
  return [
    ["systole", systole.length],
    ["by vertices", vertexList(systole.bends)],
  ];
}

export const loopsCommand = defineCommand<Options, Loops>({
  name: "loops",
  description: "the systole, a taut basis of homology, and the boundary's loops",
  inputs: ["input"],
  options: [
    new Option("--no-systole", "skip the systole, which costs far more than the rest"),
    maxCrossingsOption,
    toleranceOption,
  ],
  results: `--json gives systole, which is null if every loop contracts, systoleLoop, loopCount,
loops and boundaries. -o writes the same (.json), or those curves in that order as polylines
(.obj) or a picture (.svg).`,
  examples: ["loops examples/l-shaped-room.json", "loops mesh.obj -o loops.obj"],
  writers: curveWriters(answer, ({ systole, loops: basis, boundaries }) => ({
    title: systole
      ? `Systole of length ${systole.length}, basis of homology, and boundary`
      : "Basis of homology, and boundary",
    curves: [...(systole ? [systole] : []), ...basis, ...boundaries],
  })),
  solve({ inputs: [{ surface }], options, repaired }) {
    const found = loops(surface, options);
    repaired(found.repairs);
    return found;
  },
  rows: (found) => [
    ...systoleRows(found),
    ["basis loops", lengthsOf(found.loops)],
    ["boundaries", lengthsOf(found.boundaries)],
  ],
  json: answer,
});
