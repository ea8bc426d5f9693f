import { drawVeechDomain, toSvg } from "@portalgon/draw";
import {
  type VeechGroup,
  veechGroup,
  veechMembership,
  type VeechMembership,
  type VeechOptions,
} from "@portalgon/flat";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import { provedRow } from "../directions.js";
import { Failure } from "../failure.js";
import { formatJson, type Row } from "../format.js";
import { type MatrixFlags, matrixOption, powerOption } from "../matrix.js";
import { integerIn, keepFlatOption, toleranceOption } from "../options.js";
import { groupRows, groupSummary } from "../veech-group.js";

function membershipRows({ inVeechGroup, proved, reason }: VeechMembership): Row[] {
  return [
    ["in the Veech group", inVeechGroup ? "yes" : "no"],
    provedRow(proved),
    ...(reason ? [["reason", reason] as Row] : []),
  ];
}

type Flags = VeechOptions & Partial<MatrixFlags>;

export const veechCommand = defineCommand<Flags, VeechGroup | VeechMembership>({
  name: "veech",
  description: "the Veech group of a (half-)translation surface, or whether a matrix is in it",
  inputs: ["input"],
  options: [
    matrixOption(),
    powerOption,
    new Option(
      "--budget <regions>",
      "search this many iso-Delaunay regions for the group (default: up to 50,000, by the size and the field of the input)",
    ).argParser(integerIn(1, 1_000_000)),
    keepFlatOption,
    toleranceOption,
  ],
  results: `--json gives isLattice, which is null if undecided, generators, and the other fields
of the library's veechGroup; -o adds the domain. With --matrix it gives inVeechGroup, proved,
and a reason if numbers that look rounded were taken at their word.`,
  examples: [
    "veech examples/exact-octagon.json",
    "veech examples/exact-octagon.json -o domain.svg",
    'veech examples/exact-octagon.json --matrix "1,2 + 2*sqrt(2),0,1"',
  ],
  details:
    "With --matrix, the exit status is 0 if it is in the group and 1 if not. Without, it is 0 whatever\nthe group is, and -o writes or draws its domain. It is 2 on bad input.",
  writers: {
    ".json": (result) => formatJson(result),
    ".svg"(result) {
      if ("isLattice" in result) return toSvg(drawVeechDomain(result));
      throw new Failure("the picture is of the whole group: drop --matrix");
    },
  },
  solve: ({ inputs: [{ surface }], options }) =>
    options.matrix
      ? veechMembership(surface, options.matrix, options)
      : veechGroup(surface, options),
  rows: (result) => ("isLattice" in result ? groupRows(result) : membershipRows(result)),
  json: (result) => ("isLattice" in result ? groupSummary(result) : result),
  status: (result) => ("isLattice" in result || result.inVeechGroup ? 0 : 1),
});
