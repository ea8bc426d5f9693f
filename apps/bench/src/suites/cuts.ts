import { cut, cutToDisc, sample } from "@portalgon/curves";
import { duration, megabytes, table } from "../markdown.js";
import { cpuTime, inChild } from "../measure.js";
import { loadTriangles, SAMPLES, saveTriangles, type Triangles } from "../mesh-samples.js";
import { withScratchFile } from "../scratch.js";
import type { Suite } from "../suite.js";

const JOBS = {
  "cut to a disc": (mesh: Triangles) => cutToDisc(mesh).length,
  "cut along a closed curve": (mesh: Triangles) => {
    const places = [
      [9, 0, 1],
      [-4, 8, 1],
      [-4, -8, -1],
    ];
    return cut(mesh, { through: places.map((position) => ({ position })), closed: true }).length;
  },
  "samples and their areas": (mesh: Triangles, count: number) => sample(mesh, { count }).radius,
};

/** The processor's seconds for a first call. */
function once(job: keyof typeof JOBS, path: string, samples: number): number {
  const mesh = loadTriangles(path);
  return cpuTime(() => JOBS[job](mesh, samples)).seconds;
}

export const cuts: Suite = {
  name: "cuts",
  title: "Cutting and sampling a torus, as its faces grow tenfold",
  tasks: { once },
  async *run({ quick }) {
    const sizes = quick ? [100, 1000] : [10_000, 100_000];
    const samples = quick ? 4 : 100;
    const rows = Object.keys(JOBS).map((job) => {
      const [small, large] = sizes.map((faces) =>
        withScratchFile((path) => {
          saveTriangles(path, SAMPLES.torus(faces));
          return inChild<number>("cuts", "once", job, path, samples);
        }),
      );
      const times = [small, large].map(({ result }) => duration(result));
      const peaks = [small, large].map(({ peakBytes }) => megabytes(peakBytes));
      const ratios = [large.result / small.result, large.peakBytes / small.peakBytes];
      return [job, ...times, ratios[0].toFixed(1), ...peaks, ratios[1].toFixed(1)];
    });
    const columns = (what: string): string[] => [...sizes.map((n) => `${what}, ${n}`), "ratio"];
    yield table(["job", ...columns("CPU time"), ...columns("memory")], rows);
    yield `There are ${samples} samples.`;
  },
};
