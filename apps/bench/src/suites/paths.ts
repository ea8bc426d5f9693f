import { basename } from "node:path";
import { geodesics } from "@portalgon/geodesics";
import { compileDriver, NO_CGAL, runDriver } from "../cgal.js";
import { readMeshFile } from "../files.js";
import { duration, table } from "../markdown.js";
import { inChild, time } from "../measure.js";
import {
  asTriangles,
  loadTriangles,
  SAMPLES,
  saveTriangles,
  type Triangles,
} from "../mesh-samples.js";
import { withScratchFile } from "../scratch.js";
import type { Suite } from "../suite.js";

const RUNS = 3;
/** Three runs on a mesh this small end before the JavaScript is compiled. */
const [SMALL, SMALL_RUNS] = [10_000, 20];
const CGAL_MINUTES = 10;

interface Ours {
  readonly first: number;
  readonly least: number;
  /** Through JSON, so `null` where there is no path. */
  readonly distances: readonly (number | null)[];
}

function measure(path: string, runs: number): Ours {
  const mesh = loadTriangles(path);
  const work = (): Float64Array => geodesics(mesh).distances({ vertex: mesh.indices[0] });
  const { seconds: first, result } = time(work, { runs: 1 });
  const { seconds } = time(work, { runs: runs - 1, budget: Infinity });
  return { first, least: Math.min(first, seconds), distances: Array.from(result) };
}

/** The largest relative difference; Infinity if only one of the two reaches some vertex. */
function disagreement(ours: Ours["distances"], theirs: readonly number[]): number {
  return ours.reduce((most: number, d, v) => {
    if (d === null || theirs[v] < 0) return d === null && theirs[v] < 0 ? most : Infinity;
    return d === theirs[v] ? most : Math.max(most, Math.abs(d - theirs[v]) / d);
  }, 0);
}

function compare(name: string, mesh: Triangles, driver?: string): (string | number)[] {
  const faces = mesh.indices.length / 3;
  const runs = faces < SMALL ? SMALL_RUNS : RUNS;
  return withScratchFile((path) => {
    saveTriangles(path, mesh);
    const { result, peakBytes } = inChild<Ours>("paths", "measure", path, runs);
    const { first, least, distances } = result;
    const memory = `${Math.round(peakBytes / 1e6)} MB`;
    const row = [name, faces, memory, duration(first), duration(least)];
    if (!driver) return row;
    const cgal = runDriver(driver, path, runs, CGAL_MINUTES);
    if (typeof cgal === "string") return [...row, cgal, "", ""];
    const [seconds, ...theirs] = cgal;
    const ratio = `${(seconds / least).toFixed(1)}×`;
    return [...row, duration(seconds), ratio, disagreement(distances, theirs).toExponential(0)];
  });
}

export const paths: Suite = {
  name: "paths",
  title: "Shortest paths beside CGAL: arrays in, distances from one vertex to all out",
  tasks: { measure },
  async *run({ files, quick }) {
    const driver = compileDriver("paths");
    if (!driver) yield NO_CGAL;
    const rows: (string | number)[][] = [];
    for (const faces of quick ? [5000] : [5000, 20_000, 100_000]) {
      for (const name of ["torus", "sphere"] as const) {
        rows.push(compare(name, SAMPLES[name](faces), driver));
      }
    }
    for (const file of files) {
      rows.push(compare(basename(file), asTriangles(await readMeshFile(file)), driver));
    }
    const header = ["mesh", "triangles", "peak memory", "first call", "Portalgon"];
    yield table(driver ? [...header, "CGAL", "CGAL / Portalgon", "difference"] : header, rows);
    yield (
      `Each time is the least of ${RUNS} runs in a process of its own, or of ${SMALL_RUNS} below ${SMALL} faces. ` +
      "Portalgon's includes its checks and its Delaunay triangulation, and CGAL's the building of its mesh. " +
      "The first call also pays for compiling the JavaScript, and peak memory includes Node. " +
      "The difference is the largest between the two answers, relative to the distance."
    );
  },
};
