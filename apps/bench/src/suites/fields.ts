import { basename } from "node:path";
import { directionField, vectorHeat } from "@portalgon/fields";
import { geodesics } from "@portalgon/geodesics";
import { prepare } from "@portalgon/intrinsic";
import { describe } from "@portalgon/surface";
import { readMeshFile } from "../files.js";
import { duration, megabytes, table } from "../markdown.js";
import { inChild, peakBytes, timeEach } from "../measure.js";
import {
  asTriangles,
  loadTriangles,
  SAMPLES,
  saveTriangles,
  type Triangles,
} from "../mesh-samples.js";
import { withScratchFile } from "../scratch.js";
import type { Suite } from "../suite.js";

const SIZES = { quick: [1000], full: [50_000, 500_000] };
const DECAL_FACES = 2000;
const AT = { face: 0, barycentric: [1, 1, 1] };

/** Times a decal on a prepared mesh, where the disc would hold `DECAL_FACES` faces of mean area. */
function decal(mesh: Triangles, tool: typeof geodesics | typeof vectorHeat): () => unknown {
  const surface = prepare(mesh);
  const share = Math.min(0.1, (3 * DECAL_FACES) / mesh.indices.length);
  const radius = Math.sqrt((share * Number(describe(surface).area)) / Math.PI);
  const maps = tool(surface);
  return () => maps.logMap(AT, { radius }).decal();
}

/** Each gives the work to be timed. */
const JOBS: Record<string, (mesh: Triangles) => () => unknown> = {
  transport: (mesh) => () =>
    vectorHeat(mesh).transport({ at: { vertex: mesh.indices[0] }, vector: [1, 0.2, 0.3] }),
  "cross field": (mesh) => () => directionField(mesh, { symmetry: 4 }),
  "smooth log map": (mesh) => () => vectorHeat(mesh).logMap({ vertex: mesh.indices[0] }),
  "exact decal": (mesh) => decal(mesh, geodesics),
  "smooth decal": (mesh) => decal(mesh, vectorHeat),
};

function timeJob(path: string, job: string, runs: number): number[] {
  return timeEach(JOBS[job](loadTriangles(path)), runs).seconds;
}

function rowsOf(name: string, mesh: Triangles, quick: boolean): (string | number)[][] {
  const faces = mesh.indices.length / 3;
  return withScratchFile((path) => {
    saveTriangles(path, mesh);
    return Object.keys(JOBS).map((job) => {
      const runs = quick ? 2 : job.endsWith("decal") ? 40 : faces > 200_000 ? 2 : 8;
      // Starting a process for each job would take most of a quick run.
      const run = quick
        ? { result: timeJob(path, job, runs), peakBytes: peakBytes() }
        : inChild<number[]>("fields", "timeJob", path, job, runs);
      return [
        name,
        faces,
        job,
        duration(run.result[0]),
        duration(Math.min(...run.result)),
        megabytes(run.peakBytes),
      ];
    });
  });
}

export const fields: Suite = {
  name: "fields",
  title: "Transport, cross fields, smooth log maps and decals",
  tasks: { timeJob },
  async *run({ files, quick }) {
    const sizes = quick ? SIZES.quick : SIZES.full;
    const rows = sizes.flatMap((faces) => rowsOf("sphere", SAMPLES.sphere(faces), quick));
    for (const file of files)
      rows.push(...rowsOf(basename(file), asTriangles(await readMeshFile(file)), quick));
    yield table(["mesh", "faces", "work", "first call", "least", "peak memory"], rows);
    yield `Fields are timed from arrays, with factoring. A decal is of about ${DECAL_FACES} faces of a prepared mesh, with its map.`;
  },
};
