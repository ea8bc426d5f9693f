import { basename } from "node:path";
import { delaunayTriangulation } from "@portalgon/flips";
import { compileDriver, inTurns, NO_CGAL, runDriver } from "../cgal.js";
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

const CGAL_MINUTES = 2;

interface Ours {
  readonly first: number;
  readonly least: number;
  readonly flips: number;
}

function triangulate(path: string, runs: number): Ours {
  const mesh = loadTriangles(path);
  const work = (): number => delaunayTriangulation(mesh).report.flips;
  const { seconds: first, result: flips } = time(work, { runs: 1 });
  return { first, least: time(work, { runs, budget: Infinity }).seconds, flips };
}

function compare(name: string, mesh: Triangles, driver?: string): (string | number)[] {
  const faces = mesh.indices.length / 3;
  const runs = Math.max(10, Math.min(40, Math.round(4e6 / faces)));
  return withScratchFile((path) => {
    saveTriangles(path, mesh);
    const [ours, cgal] = inTurns(
      () => inChild<Ours>("meshes", "triangulate", path, runs).result,
      driver ? () => runDriver(driver, path, runs, CGAL_MINUTES) : undefined,
    );
    const row = [name, faces, ours.flips, duration(ours.first), duration(ours.least)];
    if (!cgal) return row;
    if (typeof cgal === "string") return [...row, cgal, ""];
    return [...row, duration(cgal[0]), `${(cgal[0] / ours.least).toFixed(1)}×`];
  });
}

export const meshes: Suite = {
  name: "meshes",
  title: "Meshes beside CGAL: arrays in, Delaunay triangulation out",
  tasks: { triangulate },
  async *run({ files, quick }) {
    const driver = compileDriver("delaunay");
    if (!driver) yield NO_CGAL;
    const rows: (string | number)[][] = [];
    for (const faces of quick ? [5000] : [50_000, 200_000, 1_000_000]) {
      for (const [name, sample] of Object.entries(SAMPLES))
        rows.push(compare(name, sample(faces), driver));
    }
    for (const file of files) {
      rows.push(compare(basename(file), asTriangles(await readMeshFile(file)), driver));
    }
    const header = ["mesh", "triangles", "flips", "first call", "Portalgon"];
    yield table(driver ? [...header, "CGAL", "CGAL / Portalgon"] : header, rows);
    yield (
      "Each time is the least of the same number of runs, 10 to 40, in each of three processes, which take turns. " +
      "Portalgon's includes its checks and repairs, and CGAL's the building of its mesh. " +
      "The first call in a process also pays for compiling the JavaScript."
    );
  },
};
