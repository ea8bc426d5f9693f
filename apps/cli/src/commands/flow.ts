import { type Flow, flow, type FlowOptions } from "@portalgon/flat";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import { formatJson, rounded, type Row } from "../format.js";
import { directionOption } from "../matrix.js";
import { integerIn, keepFlatOption, toleranceOption } from "../options.js";

const MOST_LISTED = 12;

function listed<T>(name: string, all: readonly T[], text: (item: T) => string): Row[] {
  const rows = all.slice(0, MOST_LISTED).map((item, i): Row => [`  ${i}`, text(item)]);
  if (all.length > MOST_LISTED)
    rows.push(["  ...", `${all.length - MOST_LISTED} more: see --json`]);
  return [[name, all.length], ...rows];
}

export const flowCommand = defineCommand<FlowOptions, Flow>({
  name: "flow",
  description: "cylinders, minimal components and the interval exchange in a direction",
  inputs: ["input"],
  options: [
    directionOption,
    new Option(
      "--budget <digits>",
      "stretch the surface by up to 10^digits (default: by the digits and the field of the input)",
    ).argParser(integerIn(0, 30_000)),
    keepFlatOption,
    toleranceOption,
  ],
  details: "All is exact and proved. Area that the budget leaves is reported as undecided.",
  results: `--json and -o give cylinders, minimalComponents, undecidedComponents, connections,
intervalExchange, saf, area, undecidedArea, those two again in exact, and budget.`,
  examples: [
    "flow examples/exact-octagon.json --direction 1,0",
    "flow examples/exact-octagon.json --direction '1,sqrt(3)' --json",
  ],
  writers: { ".json": (result) => formatJson(result) },
  solve: ({ inputs: [{ surface }], options }) => flow(surface, options),
  rows: ({ cylinders, minimalComponents, connections, saf, undecidedArea, area, budget }) => [
    ...listed(
      "cylinders",
      cylinders,
      ({ circumference, height, twist }) =>
        `circumference ${rounded(circumference)}, height ${rounded(height)}, twist ${twist}`,
    ),
    ...listed(
      "minimal components",
      minimalComponents,
      (component) => `area ${rounded(component.area)}, certificate: ${component.certificate.kind}`,
    ),
    ["saddle connections", connections.length],
    ["SAF invariant", saf.length === 0 ? "zero" : "not zero"],
    [
      "undecided area",
      undecidedArea === 0
        ? "none"
        : `${rounded(undecidedArea)} of ${rounded(area)}, after a stretch of 1e${budget}`,
    ],
  ],
  json: (result) => result,
});
