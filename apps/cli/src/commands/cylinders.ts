import { drawCylinders, toSvg } from "@portalgon/draw";
import { type CylinderOptions, type Cylinders, cylinders } from "@portalgon/flat";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import { formatJson, rounded, type Row } from "../format.js";
import { directionOption } from "../matrix.js";
import { integerIn, keepFlatOption, toleranceOption } from "../options.js";

const MOST_LISTED = 12;

export const cylindersCommand = defineCommand<CylinderOptions, Cylinders>({
  name: "cylinders",
  description: "the maximal cylinders of a (half-)translation surface in a direction",
  inputs: ["input"],
  options: [
    directionOption,
    new Option(
      "--budget <digits>",
      "find every cylinder whose circumference is up to 10^digits times its height (default: by the digits and the field of the input)",
    ).argParser(integerIn(0, 30_000)),
    keepFlatOption,
    toleranceOption,
  ],
  details:
    "Area in which the budget finds no cylinder is reported as undecided. With --keep-flat, flat\nvertices bound cylinders too.",
  results: `--json gives cylinders, isPeriodic, area, undecidedArea, those two again in exact,
budget, proved, which is false for rounded input, and a reason if its digits fall short. -o
writes the same (.json) or a picture (.svg).`,
  examples: [
    "cylinders examples/exact-octagon.json --direction 1,0",
    "cylinders examples/wound-torus.json --direction '10^30 + 1,7' --json",
    "cylinders examples/exact-octagon.json --direction 1,1 -o cylinders.svg",
  ],
  writers: {
    ".json": (result) => formatJson(result),
    ".svg": (_, { inputs: [{ surface }], options }) => toSvg(drawCylinders(surface, options)),
  },
  solve: ({ inputs: [{ surface }], options }) => cylinders(surface, options),
  rows({ cylinders: all, undecidedArea, area, budget, isPeriodic, proved, reason }) {
    const rows = all.slice(0, MOST_LISTED).map(({ circumference, height, area }, i): Row => {
      const sizes = `circumference ${rounded(circumference)}, height ${rounded(height)}`;
      return [`cylinder ${i}`, `${sizes}, area ${rounded(area)}`];
    });
    if (all.length > MOST_LISTED)
      rows.push(["...", `${all.length - MOST_LISTED} more: see --json`]);
    const rest = isPeriodic
      ? "none: the direction is completely periodic"
      : `${rounded(undecidedArea)} of ${rounded(area)}, which holds no cylinder of modulus 1e-${budget} or more`;
    const proof = proved
      ? "yes, by exact signs"
      : `no: ${reason ?? "the numbers are rounded, and these are the cylinders of the surface that they stand for"}`;
    return [["cylinders", all.length], ...rows, ["undecided area", rest], ["proved", proof]];
  },
  json: (result) => result,
});
