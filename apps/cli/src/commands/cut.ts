import {
  type CurveInput,
  cut,
  type CutMesh,
  type CutPortalgon,
  cutToDisc,
} from "@portalgon/curves";
import { geodesics } from "@portalgon/geodesics";
import { streamMesh, streamPortalgon } from "@portalgon/io";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import type { Contents } from "../contents.js";
import { Failure } from "../failure.js";
import type { Context } from "../job.js";
import { readCurves } from "../json-file.js";
import { streamJson } from "../json.js";
import type { MeshFlags } from "../mesh-flags.js";
import { repeated, toleranceOption } from "../options.js";
import { noteSnaps, parsePoint, POINTS_HELP } from "../points.js";
import { meshOf } from "../polylines.js";

interface Options extends MeshFlags {
  readonly along?: readonly string[];
  readonly closed?: boolean;
  readonly curves?: readonly string[];
  readonly through?: readonly string[];
  readonly tolerance?: number;
}

type Result = CutMesh | CutPortalgon;

const writerOf =
  (format: "ply" | "obj" | "glb") =>
  (result: Result, { inputs: [input], options: { single } }: Context<Options>): Contents => {
    meshOf(input);
    const { surface, inputFaces, inputVertices } = result as CutMesh;
    const comment = "A mesh that was cut open. Read it without welding";
    if (format === "obj") return streamMesh(surface, format, { comment });
    const vertexValues = { input_vertex: inputVertices };
    // A GLB file can hold values by face only by cutting all faces apart.
    const faceValues = format === "ply" ? { input_face: inputFaces } : undefined;
    return streamMesh({ ...surface, vertexValues, faceValues }, format, { comment, single });
  };

function asJson(result: Result): Contents {
  if (!("inputFaces" in result)) return streamPortalgon(result.surface);
  const { surface, indices, inputFaces, inputVertices, input, cutFrom, components } = result;
  const { positions } = surface;
  return streamJson({ positions, indices, inputFaces, inputVertices, input, cutFrom, components });
}

export const cutCommand = defineCommand<Options, Result>({
  name: "cut",
  description: "cut a surface open along curves, or to a disc for each component",
  inputs: ["input"],
  options: [
    new Option(
      "--along <point>",
      "a point of a curve to cut along; repeat it for each, in order",
    ).argParser(repeated),
    new Option("--closed", "join the last point of --along to the first"),
    new Option(
      "--curves <file>",
      "cut along all the curves of a JSON file; may be repeated",
    ).argParser(repeated),
    new Option("--through <point>", "a point that the cut to a disc must reach; may be repeated")
      .argParser(repeated)
      .conflicts(["along", "curves"]),
    toleranceOption,
  ],
  details: `A mesh gives a mesh, to be read with --no-weld. A portalgon gives a portalgon, as .json.\n\n${POINTS_HELP}`,
  results: `--json gives length, componentCount, faceCount, vertexCount and repairs. Of a mesh, -o
FILE.json has the arrays with the map to the input. --curves takes a file that shorten, loops
or sample wrote, or a list of { "through": [...] } and { "edges": [...] }.`,
  examples: [
    "cut examples/house.obj -o disc.obj",
    "cut examples/house.obj --along v0 --along v2 --along v5 --closed -o pieces.ply",
    "cut examples/wound-torus.json -o disc.json",
  ],
  writers: {
    ".json": asJson,
    ".obj": writerOf("obj"),
    ".ply": writerOf("ply"),
    ".glb": writerOf("glb"),
  },
  solve({ inputs: [{ surface }], options, repaired }) {
    const [along, through] = (["along", "through"] as const).map((flag) =>
      (options[flag] ?? []).map((text) => parsePoint(text, surface, flag)),
    );
    if (along.length === 1 || (options.closed && along.length === 0)) {
      throw new Failure("--along: a curve needs two points or more");
    }
    const curves: CurveInput[] = (options.curves ?? []).flatMap(readCurves);
    if (along.length > 0) curves.push({ through: along, closed: options.closed });
    const result =
      curves.length > 0
        ? cut(surface, curves, options)
        : cutToDisc(surface, { ...options, through });
    repaired(result.repairs);
    const positions = [...along, ...through].filter((point) => "position" in point);
    if (positions.length > 0) noteSnaps(geodesics(surface, options), positions);
    return result;
  },
  rows: (result) => [
    ["length of the cut", result.length],
    ["pieces", result.componentCount],
    ["faces", result.components.length],
    ["vertices", result.inputVertices.length],
  ],
  json: (result) => ({
    length: result.length,
    componentCount: result.componentCount,
    faceCount: result.components.length,
    vertexCount: result.inputVertices.length,
    repairs: result.repairs,
  }),
});
