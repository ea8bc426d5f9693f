import { type SmoothLogMap, type VectorHeat, vectorHeat } from "@portalgon/fields";
import {
  type Decal,
  geodesics,
  type LogMap,
  type LogMapOptions,
  type SurfacePoint,
} from "@portalgon/geodesics";
import { PortalgonError } from "@portalgon/geometry";
import { streamMesh } from "@portalgon/io";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import type { Contents } from "../contents.js";
import { fieldFlags, type FieldFlags, fieldSurface, warnIfCoarse } from "../field-flags.js";
import { counted, formatJson } from "../format.js";
import type { Context } from "../job.js";
import type { MeshFlags } from "../mesh-flags.js";
import { parseDirection, parsePoint, POINTS_HELP, noteSnaps } from "../points.js";
import { byVertex, radiusOption } from "../search-flags.js";
import { warn } from "../terminal.js";
import { vertexWriters } from "../vertex-values.js";

interface Options extends MeshFlags, FieldFlags {
  readonly from: string;
  readonly radius?: number;
  readonly direction?: string;
  readonly decal?: string;
  readonly smooth?: boolean;
}

interface Result {
  readonly map: LogMap | SmoothLogMap;
  readonly vertexCount: number;
  readonly decal?: Decal;
}

/** The part of the area on which a smooth map may fold without a warning. */
const FOLDED = 0.005;

/** The columns of the map, with Infinity at the vertices that it does not reach. */
function columnsOf({ map, vertexCount }: Result): Record<"u" | "v" | "distance", Float64Array> {
  const column = (valueOf: (i: number) => number): Float64Array =>
    byVertex(map.vertices, vertexCount, valueOf);
  return {
    u: column((i) => map.uv[2 * i]),
    v: column((i) => map.uv[2 * i + 1]),
    distance: column((i) => map.distances[i]),
  };
}

function jsonOf(result: Result): object {
  const { map } = result;
  if (!("approximate" in map)) return columnsOf(result);
  return { ...columnsOf(result), approximate: true, coarse: map.coarse, folded: map.folded };
}

/** The smooth map, without the vertices that refinement has inserted. */
function smoothMap(heat: VectorHeat, centre: SurfacePoint, options: LogMapOptions): SmoothLogMap {
  const map = heat.logMap(centre, options);
  warnIfCoarse(map);
  if (map.folded > FOLDED)
    warn(
      `the map folds over on ${Math.round(100 * map.folded)}% of the area, where paths meet again`,
    );
  const count = map.vertices.filter((v) => v < heat.numberOf.length).length;
  const [vertices, distances] = [map.vertices.slice(0, count), map.distances.slice(0, count)];
  return { ...map, vertices, distances, uv: map.uv.slice(0, 2 * count) };
}

function farthest({ distances }: LogMap): number {
  return distances.reduce((a, b) => Math.max(a, b), 0);
}

/** Texture coordinates in which all that was reached fits the square from 0 to 1. */
function textureOf({ map, vertexCount }: Result): Float64Array {
  const width = 2 * farthest(map) || 1;
  const uv = new Float64Array(2 * vertexCount);
  map.uv.forEach((x, i) => (uv[2 * map.vertices[i >> 1] + (i & 1)] = 0.5 + x / width));
  return uv;
}

const decalWriter =
  (format: "glb" | "ply" | "obj") =>
  ({ decal }: Result, { options }: Context<Options>): Contents =>
    streamMesh({ positions: decal!.positions, uv: decal!.uv }, format, { single: options.single });

export const logmapCommand = defineCommand<Options, Result>({
  name: "logmap",
  description: "the log map, exact or smooth: texture coordinates round a point",
  inputs: ["input"],
  options: [
    new Option("--from <point>", "the centre").makeOptionMandatory(),
    radiusOption,
    new Option("--direction <vector>", "the u axis: x,y in a polygon, or x,y,z on a mesh"),
    new Option("--decal <file>", "write the disc as textured triangles (.glb, .ply, .obj)"),
    new Option("--smooth", "by heat flow: approximate, with no shadows behind holes and saddles"),
    ...fieldFlags,
  ],
  details: POINTS_HELP,
  results: `--json gives u, v and distance for each vertex, null beyond the radius; --smooth adds
approximate, coarse and folded. -o writes the same (.json), or log_u, log_v, distance and
angle at each vertex (.ply, .glb, .csv), coloured by angle. Without a radius the mesh also
gets texture coordinates from 0 to 1. --decal needs a radius.`,
  examples: [
    "logmap examples/house.obj --from v0 -o house.glb",
    "logmap examples/house.obj --from 2:1,1,1,1 --radius 0.8 --decal decal.glb",
    "logmap examples/house.obj --from v0 --smooth --max-area 0.01 -o house.glb",
  ],
  writers: {
    ".json": (result) => formatJson(jsonOf(result)),
    ...vertexWriters<Options, Result>((result, { options }) => {
      const { u, v, distance } = columnsOf(result);
      const angle = u.map((x, i) => (x < Infinity ? Math.atan2(v[i], x) : x));
      return {
        // Readers of PLY take values named u and v for texture coordinates.
        values: { log_u: u, log_v: v, distance, angle },
        colored: "angle",
        map: "cyclic",
        range: [-Math.PI, Math.PI],
        // A face across the rim of a disc has no right texture coordinates: that takes a decal.
        uv: options.radius === undefined ? textureOf(result) : undefined,
      };
    }),
  },
  moreOutputs: {
    decal: { ".glb": decalWriter("glb"), ".ply": decalWriter("ply"), ".obj": decalWriter("obj") },
  },
  solve(context) {
    const {
      inputs: [{ surface }],
      options,
      repaired,
    } = context;
    if (!options.smooth && (options.minAngle ?? options.maxArea) !== undefined) {
      throw new PortalgonError("argument", "refining changes no exact map: give --smooth");
    }
    if (options.decal !== undefined && options.radius === undefined) {
      throw new PortalgonError("argument", "a decal is a disc: give --radius");
    }
    const centre = parsePoint(options.from, surface, "from");
    const direction =
      options.direction === undefined ? undefined : parseDirection(options.direction, surface);
    const solved = options.smooth ? fieldSurface(context) : surface;
    const paths = geodesics(solved, options);
    repaired(paths.repairs);
    noteSnaps(paths, [centre]);
    const heat = options.smooth ? vectorHeat(solved, options) : undefined;
    const query = { ...options, direction };
    const map = heat ? smoothMap(heat, centre, query) : paths.logMap(centre, query);
    const decal = options.decal === undefined ? undefined : map.decal();
    return { map, vertexCount: heat?.numberOf.length ?? paths.vertexCount, decal };
  },
  rows: ({ map, vertexCount, decal }) => [
    ["vertices", `${map.vertices.length} of ${vertexCount}`],
    ["farthest", farthest(map)],
    ...("coarse" in map ? [["accuracy", map.coarse ? "coarse" : "approximate"] as const] : []),
    ...(decal ? [["decal", counted(decal.faces.length, "triangle")] as const] : []),
  ],
  json: jsonOf,
});
