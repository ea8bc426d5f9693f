import { type Homology, homology, type HomologyOptions } from "@portalgon/flat";
import { defineCommand } from "../command.js";
import { formatJson, type Row } from "../format.js";
import { matrixOption, powerOption } from "../matrix.js";
import { keepFlatOption, toleranceOption } from "../options.js";

const MOST_LISTED = 12;

/** Entries are numbers where a double holds them, and otherwise strings. */
function plain({ action, ...rest }: Homology): object {
  const entry = (n: bigint): number | string =>
    Number.isSafeInteger(Number(n)) ? Number(n) : `${n}`;
  return { ...rest, action: action?.map((row) => row.map(entry)) };
}

function matrixRows(name: string, matrix: readonly (readonly unknown[])[]): Row[] {
  if (matrix.length > MOST_LISTED) return [[name, `${matrix.length} rows: see --json`]];
  const width = Math.max(...matrix.flat().map((entry) => `${entry}`.length));
  return matrix.map((row, i) => [
    i === 0 ? name : "",
    row.map((entry) => `${entry}`.padStart(width)).join("  "),
  ]);
}

export const homologyCommand = defineCommand<HomologyOptions, Homology>({
  name: "homology",
  description: "intersection form, periods, and the action of an affine map",
  inputs: ["input"],
  options: [matrixOption(), powerOption, keepFlatOption, toleranceOption],
  details:
    "The matrix must be in the Veech group. The columns of its action are the images of the basis.",
  results: `--json and -o give basis, intersection, periods, and with a matrix action and
isUnique. Entries past 2^53 are strings.`,
  examples: [
    "homology examples/exact-octagon.json",
    'homology examples/exact-octagon.json --matrix "1,2 + 2*sqrt(2),0,1" --power 1e30 --json',
  ],
  writers: { ".json": (result) => formatJson(plain(result)) },
  solve: ({ inputs: [{ surface }], options }) => homology(surface, options),
  rows({ basis, intersection, periods, action, isUnique }) {
    const rows: Row[] = [
      ["rank", basis.length],
      ...matrixRows("intersection", intersection),
      ...matrixRows("periods", periods ?? []),
    ];
    if (!action) return rows;
    return [
      ...rows,
      ...matrixRows("action", action),
      ["trace", `${action.reduce((sum, row, i) => sum + row[i], 0n)}`],
      ["unique", isUnique ? "yes" : "no: other maps of this derivative differ by automorphisms"],
    ];
  },
  json: plain,
});
