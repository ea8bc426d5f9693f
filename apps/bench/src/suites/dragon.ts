import { readFileSync, statSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { delaunay } from "@portalgon/delaunay";
import { refine } from "@portalgon/intrinsic";
import { readSurface, streamPortalgon } from "@portalgon/io";
import { laplacian } from "@portalgon/laplacian";
import { describe, type Mesh } from "@portalgon/surface";
import { cross3, halfOffset, meshSource } from "@portalgon/surface/internal/mesh";
import { dragonFile, readMeshFile } from "../files.js";
import { duration, megabytes, table } from "../markdown.js";
import { inChild, peakBytes, time } from "../measure.js";
import { withScratchFile } from "../scratch.js";
import type { Suite } from "../suite.js";

const AREA_TOLERANCE = 1e-9;

/** Of the repaired triangles, since the coarser dragons repeat faces and those count once. */
function areaInSpace(mesh: Mesh): number {
  const source = meshSource(mesh);
  const [positions, indices] = [Float64Array.from(source.positions), source.label];
  let area = 0;
  for (let h = 0; h < indices.length; h += 3) {
    const half = (i: number): [number, number, number] =>
      halfOffset(positions, indices[h], indices[h + i]);
    area += 2 * Math.hypot(...cross3(half(1), half(2)));
  }
  return area;
}

/** Each does the work, and gives a function that checks the result and measures its area. */
const JOBS = {
  "delaunay, flat vertices kept"(mesh: Mesh): () => number {
    const result = delaunay(mesh, { keepFlat: true });
    return () => {
      let area = 0;
      for (const { corners } of result.cells) {
        corners.forEach(([x, y], i) => {
          const [nextX, nextY] = corners[(i + 1) % corners.length];
          area += (x * nextY - y * nextX) / 2;
        });
      }
      return area;
    };
  },
  "refine to 25°"(mesh: Mesh): () => number {
    const { surface } = refine(mesh);
    return () => {
      const { lengths } = surface.toTriangles();
      let area = 0;
      for (let h = 0; h < lengths.length; h += 3) {
        const [a, b, c] = lengths.subarray(h, h + 3);
        area += Math.sqrt(Math.max(0, (a + b + c) * (b + c - a) * (c + a - b) * (a + b - c))) / 4;
      }
      return area;
    };
  },
  laplacian(mesh: Mesh): () => number {
    const { stiffness, mass } = laplacian(mesh);
    return () => {
      const { size, rowStart, columns, values } = stiffness;
      for (let row = 0; row < size; row++) {
        for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
          const weight = columns[k] === row ? values[k] : -values[k];
          if (!(weight >= 0 && weight < Infinity)) throw new Error(`a weight is ${weight}`);
        }
      }
      return mass.values.reduce((sum, value) => sum + value, 0);
    };
  },
};

async function solve(job: keyof typeof JOBS, path: string): Promise<(string | number)[]> {
  const start = performance.now();
  const mesh = await readMeshFile(path);
  const read = (performance.now() - start) / 1000;
  const { seconds, result: checkedArea } = time(() => JOBS[job](mesh), { runs: 1 });
  const memory = megabytes(peakBytes());
  const change = Math.abs(checkedArea() / areaInSpace(mesh) - 1);
  if (!(change <= AREA_TOLERANCE)) throw new Error(`the area changed by ${change}`);
  const faces = mesh.indices!.length / 3;
  return [job, faces, duration(read), duration(seconds), memory, change.toExponential(0)];
}

/** Replaces the mesh file by the portalgon file of its cells, as `delaunay -o` writes it. */
async function writeCells(path: string): Promise<number> {
  const mesh = await readMeshFile(path);
  await writeFile(path, streamPortalgon(delaunay(mesh).toPortalgon()));
  return areaInSpace(mesh);
}

/** The work of `info`. */
async function readBack(path: string, area: number): Promise<(string | number)[]> {
  const start = performance.now();
  const surface = await readSurface(readFileSync(path));
  const read = (performance.now() - start) / 1000;
  const { seconds, result } = time(() => describe(surface), { runs: 1 });
  const change = Math.abs(Number(result.area) / area - 1);
  if (!(change <= AREA_TOLERANCE)) throw new Error(`the area changed by ${change}`);
  const job = `describe, from the cells' file of ${megabytes(statSync(path).size)}`;
  const memory = megabytes(peakBytes());
  return [
    job,
    result.triangles,
    duration(read),
    duration(seconds),
    memory,
    change.toExponential(0),
  ];
}

export const dragon: Suite = {
  name: "dragon",
  title: "The Stanford dragon, from its PLY text",
  tasks: { solve, writeCells, readBack },
  *run({ quick }) {
    const rows = withScratchFile((path) => {
      writeFileSync(path, dragonFile(quick));
      const solved = Object.keys(JOBS).map((job) =>
        inChild<string[]>("dragon", "solve", job, path),
      );
      const area = inChild<number>("dragon", "writeCells", path).result;
      return [...solved, inChild<string[]>("dragon", "readBack", path, area)].map(
        ({ result }) => result,
      );
    });
    yield table(["job", "triangles", "read", "solve", "peak memory", "change of area"], rows);
    yield (
      "One run each, in a new process, Node's own memory included. Every value was finite, " +
      "and no weight was negative."
    );
  },
};
