import {
  flatten,
  type Flattening,
  type PatternOptions,
  streamPattern,
  textureCoordinates,
} from "@portalgon/fields";
import { streamMesh } from "@portalgon/io";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import type { Contents } from "../contents.js";
import { counted, formatJson, rounded } from "../format.js";
import type { Context } from "../job.js";
import { integerIn, numberIn, toleranceOption } from "../options.js";
import { parsePoint, POINTS_HELP } from "../points.js";
import { meshOf } from "../polylines.js";
import { refinedIfAsked, type RefinementFlags, refinementOptions } from "../refinement.js";
import { warn } from "../terminal.js";

interface Options extends RefinementFlags, PatternOptions {
  readonly cone?: readonly string[];
  readonly cones?: number;
  readonly maxStretch?: number;
  readonly fit?: boolean;
  readonly tolerance?: number;
}

const meshWriter =
  (format: "obj" | "glb") =>
  (layout: Flattening, { inputs: [input], options: { fit } }: Context<Options>): Contents => {
    meshOf(input);
    const { positions, indices } = layout.mesh;
    const uv = textureCoordinates(layout, { fit, single: format === "glb" });
    return streamMesh({ positions: positions!, indices, uv }, format);
  };

function overlapCount({ pieces }: Flattening): number {
  return pieces.filter(({ overlaps }) => overlaps).length;
}

function seamCount({ pieces }: Flattening): number {
  return pieces.reduce((sum, { seams }) => sum + seams.length / 2, 0);
}

function summaryOf(layout: Flattening): object {
  const { uv, mesh, pieces, cones, flipped, scale, subdivided, width, height, repairs } = layout;
  return {
    uv: Array.from({ length: uv.length / 2 }, (_, v) => [uv[2 * v], uv[2 * v + 1]]),
    approximate: layout.approximate,
    flipped,
    scale,
    trueSize: layout.trueSize,
    width,
    height,
    cones: [...cones],
    faceCount: mesh.indices.length / 3,
    subdivided,
    pieceCount: pieces.length,
    overlapCount: overlapCount(layout),
    seamSideCount: seamCount(layout),
    repairs,
  };
}

export const flattenCommand = defineCommand<Options, Flattening>({
  name: "flatten",
  description: "a conformal layout in the plane: texture coordinates, or a pattern to cut out",
  inputs: ["input"],
  options: [
    new Option("--cone <point>", "lead a cut to this point; repeat for more").argParser(
      (point, points: string[] = []) => [...points, point],
    ),
    new Option("--cones <count>", "place this many cones where the stretch is worst")
      .argParser(integerIn(0, 1e6))
      .conflicts("cone"),
    new Option(
      "--max-stretch <factor>",
      "add cones until no length changes by more (default: 1000)",
    ).argParser(numberIn(1.001, 1e12)),
    new Option("--fit", "in .obj and .glb, scale the texture coordinates to lie from 0 to 1"),
    new Option("--unit <unit>", "in .svg, what one unit of the input is (default: mm)").choices([
      "mm",
      "cm",
      "m",
      "in",
    ]),
    new Option("--edges", "in .svg, draw the triangles too"),
    ...refinementOptions,
    toleranceOption,
  ],
  details: POINTS_HELP,
  results: `--json gives uv, a pair for each vertex; approximate, flipped, scale, trueSize, width,
height, cones, subdivided and repairs; and faceCount, pieceCount, overlapCount and
seamSideCount. -o writes the cut mesh with texture coordinates (.obj, .glb), or a pattern
whose title says whether it has true size (.svg).`,
  examples: [
    "flatten examples/house.obj --fit -o house.glb",
    "flatten examples/house.obj --max-stretch 1.01 --unit cm -o pattern.svg",
  ],
  writers: {
    ".obj": meshWriter("obj"),
    ".glb": meshWriter("glb"),
    ".svg": (layout, { options }) => streamPattern(layout, options),
    ".json": (layout) => formatJson(summaryOf(layout)),
  },
  solve({ inputs: [{ surface }], options, repaired }) {
    const cones = options.cone?.map((text) => parsePoint(text, surface, "cone")) ?? options.cones;
    const layout = flatten(refinedIfAsked(surface, options), { ...options, cones });
    repaired(layout.repairs);
    const overlaps = overlapCount(layout);
    if (overlaps > 0) warn(`the layout lies over itself, in ${counted(overlaps, "piece")}`);
    const stretch = Math.max(1 / layout.scale.min, layout.scale.max);
    if (stretch > (options.maxStretch ?? Infinity))
      warn(`no cone was found to bring the stretch below ${rounded(stretch)}`);
    return layout;
  },
  rows: (layout) => [
    ["pieces", layout.pieces.length],
    ["size", `${rounded(layout.width)} by ${rounded(layout.height)}`],
    ["scale", `${rounded(layout.scale.min)} to ${rounded(layout.scale.max)}`],
    ["true size", layout.trueSize ? "yes" : "no: lower --max-stretch"],
    ["cones", layout.cones.length],
    ["sides on cuts", seamCount(layout)],
    ["triangles", `${layout.mesh.indices.length / 3}${layout.subdivided ? ", subdivided" : ""}`],
    ["turned over", layout.flipped],
  ],
  json: summaryOf,
});
