import { basename } from "node:path";
import { loops, shorten } from "@portalgon/curves";
import { prepare } from "@portalgon/intrinsic";
import { compileDriver, driverTurn, NO_CGAL } from "../cgal.js";
import { readMeshFile } from "../files.js";
import { pretzel, wavyTube } from "../handles.js";
import { duration, megabytes, table } from "../markdown.js";
import { cpuTime, inChild } from "../measure.js";
import { asTriangles, loadTriangles, saveTriangles, type Triangles } from "../mesh-samples.js";
import { withScratchFile } from "../scratch.js";
import type { Suite } from "../suite.js";

/** CGAL's time is quadratic in the faces, so it is stopped after this long. */
const CGAL_SECONDS = 15;
/** The faces of each tube, and how often it is timed. */
const TUBES = [
  [5000, 40],
  [50_000, 20],
  [500_000, 2],
];

type Row = (string | number)[];

function tape(faces: number, runs: number): number[] {
  const { mesh, loop } = wavyTube(faces);
  const curve = { edges: loop, closed: true };
  const { seconds: fromArrays, result: length } = cpuTime(() => shorten(mesh, curve).length, runs);
  const surface = prepare(mesh);
  const { seconds: prepared } = cpuTime(() => shorten(surface, curve).length, runs);
  return [mesh.indices.length / 3, fromArrays, prepared, length];
}

function systole(path: string): number[] {
  const mesh = loadTriangles(path);
  const { seconds, result } = cpuTime(() => loops(mesh).systole?.length ?? 0);
  return [seconds, result];
}

function systoleRow(name: string, mesh: Triangles, driver?: string): Row {
  return withScratchFile((path) => {
    saveTriangles(path, mesh);
    const { result, peakBytes } = inChild<number[]>("curves", "systole", path);
    const [seconds, length] = result;
    const own = [
      name,
      mesh.indices.length / 3,
      duration(seconds),
      megabytes(peakBytes),
      length.toPrecision(8),
    ];
    const theirs = driver && length > 0 ? driverTurn(driver, path, 1, CGAL_SECONDS / 60) : "";
    if (theirs === "does not finish") return [...own, `over ${CGAL_SECONDS} s`, ""];
    if (typeof theirs === "string") return [...own, theirs, ""];
    const cycle = theirs.values[0]!;
    if (length > cycle * (1 + 1e-12)) throw new Error(`${name}: a cycle of edges is shorter`);
    return [...own, duration(theirs.seconds[0]), cycle.toPrecision(8)];
  });
}

export const curves: Suite = {
  name: "curves",
  title: "Taut loops, and the systole beside CGAL's shortest cycle of edges",
  tasks: { tape, systole },
  async *run({ files, quick }) {
    yield "A wavy loop of edges round a tube, pulled taut to its waist. All times are CPU time.";
    yield table(
      ["faces", "from arrays", "prepared", "peak memory", "length"],
      (quick ? [[1000, 2]] : TUBES).map(([size, runs]) => {
        const { result, peakBytes } = inChild<number[]>("curves", "tape", size, runs);
        const [faces, fromArrays, prepared, length] = result;
        return [
          faces,
          duration(fromArrays),
          duration(prepared),
          megabytes(peakBytes),
          length.toPrecision(8),
        ];
      }),
    );
    // Compiling the driver takes far longer than a quick run.
    const driver = quick ? undefined : compileDriver("cycle");
    if (!driver && !quick) yield NO_CGAL;
    const rows = (quick ? [600] : [5000, 50_000]).map((faces) =>
      systoleRow("genus 4", pretzel(faces), driver),
    );
    for (const file of files)
      rows.push(systoleRow(basename(file), asTriangles(await readMeshFile(file)), driver));
    yield table(["mesh", "faces", "systole", "peak memory", "length", "CGAL", "its length"], rows);
  },
};
