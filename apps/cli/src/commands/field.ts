import { type DirectionField, directionField, type Streamline } from "@portalgon/fields";
import { geodesics } from "@portalgon/geodesics";
import { PortalgonError } from "@portalgon/geometry";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import { curveJson, curveWriters } from "../curve-outputs.js";
import {
  appended,
  fieldFlags,
  type FieldFlags,
  fieldSurface,
  vectorColumns,
  vectorsJson,
  warnIfCoarse,
} from "../field-flags.js";
import { integerIn, numberIn } from "../options.js";
import { noteSnaps, parseDirection, parsePoint, POINTS_HELP } from "../points.js";
import { vertexWriters } from "../vertex-values.js";

interface Flags extends FieldFlags {
  readonly symmetry: number;
  readonly alignBoundary?: boolean;
  readonly at?: readonly string[];
  readonly direction?: readonly string[];
  readonly streamlines?: number;
  readonly length?: number;
}

interface Result {
  readonly field: DirectionField;
  /** Present if they were asked for. */
  readonly lines?: readonly Streamline[];
  /** Those that a picture shows. */
  drawn(): readonly Streamline[];
}

const DRAWN = 200;

function jsonOf({ field, lines }: Result): object {
  const { symmetry, singularities, indexSum, approximate, coarse, repairs } = field;
  return {
    symmetry,
    ...vectorsJson(field, field.numberOf.length),
    singularities,
    singularityCount: singularities.length,
    indexSum,
    streamlines: lines?.map((line) => ({ ...curveJson(line), stoppedBy: line.stoppedBy })),
    approximate,
    coarse,
    repairs,
  };
}

export const fieldCommand = defineCommand<Flags, Result>({
  name: "field",
  description: "the smoothest direction field, its singularities and streamlines",
  inputs: ["input"],
  options: [
    new Option("--symmetry <n>", "1 for vectors, 2 for lines, 4 for crosses")
      .argParser(integerIn(1, 64))
      .default(1),
    new Option("--align-boundary", "make one direction run along the boundary"),
    new Option("--at <point>", "a point where the direction is given; may be repeated").argParser(
      appended,
    ),
    new Option(
      "--direction <vector>",
      "the direction of each --at in turn: x,y in a polygon, or x,y,z on a mesh",
    ).argParser(appended),
    new Option(
      "--streamlines <count>",
      `how many to trace (default: ${DRAWN} for .obj and .svg, else none)`,
    ).argParser(integerIn(0, 100_000)),
    new Option(
      "--length <length>",
      "of each streamline (default: half the root of the area)",
    ).argParser(numberIn(0, Number.MAX_VALUE)),
    ...fieldFlags,
  ],
  details: POINTS_HELP,
  results: `--json gives vectors by input vertex, singularities, singularityCount, indexSum,
approximate, coarse, repairs, and streamlines if asked. -o writes the same (.json), the
vectors (.csv, .ply, .glb), or streamlines (.obj, .svg).`,
  examples: [
    "field examples/house.obj --symmetry 4 --max-area 0.1 -o crosses.svg",
    "field mesh.obj --symmetry 2 --at v0 --direction 1,0,0 -o lines.obj",
  ],
  writers: {
    ...curveWriters<Flags, Result>(jsonOf, ({ field, drawn }) => ({
      title: `Streamlines of a field of symmetry ${field.symmetry}`,
      curves: drawn(),
      points: field.singularities.map(({ point }) => point),
    })),
    ...vertexWriters<Flags, Result>(({ field }) => ({
      values: vectorColumns(field, field.numberOf.length),
    })),
  },
  solve(context) {
    const { options, inputs } = context;
    const { at = [], direction = [], streamlines } = options;
    if (at.length !== direction.length) {
      const cause = `expected one for each of ${at.length} --at, found ${direction.length}`;
      throw new PortalgonError("argument", cause, "direction");
    }
    const constraints = at.map((text, i) => ({
      at: parsePoint(text, inputs[0].surface, "at"),
      direction: parseDirection(direction[i], inputs[0].surface),
    }));
    const surface = fieldSurface(context);
    const field = directionField(surface, { ...options, constraints });
    context.repaired(field.repairs);
    noteSnaps(
      geodesics(surface, options),
      constraints.map((constraint) => constraint.at),
    );
    warnIfCoarse(field);
    const lines = streamlines === undefined ? undefined : field.streamlines(streamlines, options);
    return { field, lines, drawn: () => lines ?? field.streamlines(DRAWN, options) };
  },
  rows: ({ field, lines }) => [
    ["vertices", field.numberOf.length],
    ["singularities", field.singularities.length],
    ["sum of indices", field.indexSum],
    ...(lines ? [["streamlines", lines.length] as const] : []),
    ["accuracy", field.coarse ? "coarse" : "approximate"],
  ],
  json: jsonOf,
});
