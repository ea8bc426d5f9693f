import type { Isometry, IsometryOptions, NoIsometry } from "@portalgon/delaunay";
import { compareSurfaces } from "@portalgon/delaunay/internal";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import { about } from "../failure.js";
import type { Row } from "../format.js";
import { engineOption, toleranceOption } from "../options.js";

/** A map of more cells is too long to list in a summary. */
const MOST_CELLS_LISTED = 12;

export const isometryOptions: readonly Option[] = [
  new Option("--oriented", "do not count mirror images"),
  engineOption,
  toleranceOption,
];

function mapRows(isometry: Isometry): Row[] {
  const { cellCount } = isometry.tessellations[0];
  if (cellCount > MOST_CELLS_LISTED) return [["cells", cellCount]];
  const named = (cells: readonly number[]): string =>
    `${cells.length === 1 ? "cell" : "cells"} ${cells.join(", ")}`;
  return isometry.cells.map(({ first, second }) => [named(first), `to ${named(second)}`]);
}

export const isometricCommand = defineCommand<IsometryOptions, Isometry | NoIsometry>({
  name: "isometric",
  description: "whether two closed surfaces are the same from within",
  inputs: ["first", "second"],
  options: isometryOptions,
  examples: ["isometric examples/wound-torus.json examples/wound-torus.json --oriented"],
  details: "The exit status is 0 if they are isometric, 1 if not, and 2 on bad input.",
  solve({ inputs, options, repaired }) {
    const surfaces = inputs.map(({ surface }) => surface);
    const answer = compareSurfaces(surfaces, options, (i, work) => about(inputs[i], work));
    answer.tessellations.forEach(({ repairs }, i) => repaired(repairs, inputs[i]));
    return answer;
  },
  rows: (answer) =>
    answer.isometric
      ? [
          ["isometric", "yes"],
          ["orientation", answer.reversesOrientation ? "reversed" : "kept"],
          ...mapRows(answer),
        ]
      : [
          ["isometric", "no"],
          ["reason", answer.reason],
        ],
  json: (answer) => ({ ...answer, tessellations: undefined }),
  status: ({ isometric }) => (isometric ? 0 : 1),
});
