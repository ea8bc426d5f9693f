import { basename } from "node:path";
import { flatten } from "@portalgon/fields";
import { readMeshFile } from "../files.js";
import { megabytes, table } from "../markdown.js";
import { cpuTime, inChild } from "../measure.js";
import {
  asTriangles,
  loadTriangles,
  SAMPLES,
  saveTriangles,
  type Triangles,
} from "../mesh-samples.js";
import { withScratchFile } from "../scratch.js";
import type { Suite } from "../suite.js";

/** Half an octahedron, each face cut into n² triangles and pushed out to the unit sphere. */
export function hemisphere(n: number): Triangles {
  const numbers = new Map<string, number>();
  const positions: number[] = [];
  const indices: number[] = [];
  for (const [cos, sin] of [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ]) {
    // prettier-ignore
    const vertex = (i: number, j: number): number => {
      const point = [cos * i - sin * j, sin * i + cos * j, n - i - j];
      if (!numbers.has(point.join())) {
        numbers.set(point.join(), numbers.size);
        positions.push(...point.map((x) => x / Math.hypot(...point)));
      }
      return numbers.get(point.join())!;
    };
    for (let i = 0; i < n; i++) {
      for (let j = 0; i + j < n; j++) {
        indices.push(vertex(i, j), vertex(i + 1, j), vertex(i, j + 1));
        if (i + j + 1 < n) indices.push(vertex(i + 1, j), vertex(i + 1, j + 1), vertex(i, j + 1));
      }
    }
  }
  return { positions: Float64Array.from(positions), indices: Int32Array.from(indices) };
}

/** The least CPU time in milliseconds, and what came out. */
function flattenFile(path: string, runs: number): (string | number)[] {
  const mesh = loadTriangles(path);
  const { seconds, result } = cpuTime(() => flatten(mesh), runs);
  const { mesh: flat, scale, cones } = result;
  const range = `${scale.min.toPrecision(2)} to ${scale.max.toPrecision(2)}`;
  return [flat.indices.length / 3, cones.length, range, Math.round(1000 * seconds)];
}

function rowOf(name: string, mesh: Triangles): (string | number)[] {
  return withScratchFile((path) => {
    saveTriangles(path, mesh);
    const faces = mesh.indices.length / 3;
    const runs = faces > 200_000 ? 1 : 8;
    const { result, peakBytes } = inChild<(string | number)[]>(
      "flatten",
      "flattenFile",
      path,
      runs,
    );
    return [name, faces, ...result, megabytes(peakBytes)];
  });
}

export const flattening: Suite = {
  name: "flatten",
  title: "Conformal flattening",
  tasks: { flattenFile },
  async *run({ files, quick }) {
    const rows = (quick ? [16] : [128, 354]).map((n) => rowOf("hemisphere", hemisphere(n)));
    rows.push(rowOf("torus", SAMPLES.torus(quick ? 1000 : 500_000)));
    for (const file of files)
      rows.push(rowOf(basename(file), asTriangles(await readMeshFile(file))));
    yield table(["mesh", "faces", "faces out", "cones", "scale", "CPU ms", "peak memory"], rows);
    yield "From arrays: the least of 8 runs, or one run above 200,000 faces.";
  },
};
