import { type ExtendedValues, type TransportedVectors, vectorHeat } from "@portalgon/fields";
import { geodesics } from "@portalgon/geodesics";
import { PortalgonError } from "@portalgon/geometry";
import type { Repair } from "@portalgon/surface";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import { finiteNumber } from "../equations.js";
import {
  appended,
  fieldFlags,
  type FieldFlags,
  fieldSurface,
  vectorColumns,
  vectorsJson,
  warnIfCoarse,
} from "../field-flags.js";
import { formatJson } from "../format.js";
import { noteSnaps, parseDirection, parsePoint, POINTS_HELP } from "../points.js";
import { warn } from "../terminal.js";
import { vertexWriters } from "../vertex-values.js";

interface Flags extends FieldFlags {
  readonly from: readonly string[];
  readonly direction?: readonly string[];
  readonly value?: readonly number[];
}

interface Result {
  readonly carried?: TransportedVectors;
  readonly extended?: ExtendedValues;
  /** The input's vertices, and those among them that no source reaches. */
  readonly count: number;
  readonly unreached: number;
  readonly coarse: boolean;
  readonly repairs: readonly Repair[];
}

function jsonOf({ carried, extended, count, unreached, coarse, repairs }: Result): object {
  const values = extended?.values.slice(0, count);
  const vectors = carried && vectorsJson(carried, count);
  return { ...vectors, values, unreached, approximate: true, coarse, repairs };
}

export const transportCommand = defineCommand<Flags, Result>({
  name: "transport",
  description: "carry vectors along shortest paths, or extend values, by heat flow",
  inputs: ["input"],
  options: [
    new Option("--from <point>", "a source; may be repeated")
      .argParser(appended)
      .makeOptionMandatory(),
    new Option(
      "--direction <vector>",
      "the vector of each source in turn: x,y in a polygon, or x,y,z on a mesh",
    ).argParser(appended),
    new Option("--value <number>", "the value of each source in turn").argParser(
      (text, earlier: number[] = []) => [...earlier, finiteNumber(text)],
    ),
    ...fieldFlags,
  ],
  details: `Each vertex gets what its nearest source has, approximately.\n\n${POINTS_HELP}`,
  results: `--json gives vectors and values by input vertex, the count unreached of vertices that
get zero, approximate, coarse and repairs. -o writes the same (.json), or columns (.csv, .ply,
.glb).`,
  examples: [
    "transport examples/house.obj --from v0 --direction 1,0,0 --max-area 0.01 -o vectors.csv",
    "transport mesh.obj --from v0 --value 1 --from v7 --value 2 -o regions.glb",
  ],
  writers: {
    ".json": (result) => formatJson(jsonOf(result)),
    ...vertexWriters<Flags, Result>(({ carried, extended, count }) => ({
      values: {
        ...(extended && { value: extended.values.slice(0, count) }),
        ...(carried && vectorColumns(carried, count)),
      },
    })),
  },
  solve(context) {
    const { options, inputs } = context;
    const { from, direction, value } = options;
    if (!direction && !value) throw new PortalgonError("argument", "give --direction or --value");
    for (const [flag, list] of Object.entries({ direction, value })) {
      if (!list || list.length === from.length) continue;
      const cause = `expected one for each of ${from.length} --from, found ${list.length}`;
      throw new PortalgonError("argument", cause, flag);
    }
    const points = from.map((text) => parsePoint(text, inputs[0].surface, "from"));
    const vectors = direction?.map((text) => parseDirection(text, inputs[0].surface));
    const surface = fieldSurface(context);
    const heat = vectorHeat(surface, options);
    context.repaired(heat.repairs);
    noteSnaps(geodesics(surface, options), points);
    const carried = vectors && heat.transport(points.map((at, i) => ({ at, vector: vectors[i] })));
    const extended = value && heat.extend(points.map((at, i) => ({ at, value: value[i] })));
    const count = heat.numberOf.length;
    const unreached = (carried ?? extended)!.reached.slice(0, count).filter((flag) => !flag).length;
    if (unreached > 0)
      warn(`no source reaches ${unreached} of the ${count} vertices, which get zero`);
    const coarse = Boolean(carried?.coarse || extended?.coarse);
    warnIfCoarse({ coarse });
    return { carried, extended, count, unreached, coarse, repairs: heat.repairs };
  },
  rows: ({ count, unreached, coarse }) => [
    ["vertices", `${count - unreached} of ${count}`],
    ["accuracy", coarse ? "coarse" : "approximate"],
  ],
  json: jsonOf,
});
