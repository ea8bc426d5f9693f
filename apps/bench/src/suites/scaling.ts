import { delaunay } from "@portalgon/delaunay";
import { laplacian } from "@portalgon/laplacian";
import { duration, megabytes, table } from "../markdown.js";
import { inChild, peakBytes, time } from "../measure.js";
import { loadTriangles, SAMPLES, saveTriangles, type Triangles } from "../mesh-samples.js";
import { withScratchFile } from "../scratch.js";
import type { Suite } from "../suite.js";

const CUBE_CORNERS = 8;

const JOBS = {
  "delaunay, torus": {
    sample: SAMPLES.torus,
    work: (mesh: Triangles): unknown => delaunay(mesh, { keepFlat: true }),
  },
  "delaunay, cube of flat vertices": {
    sample: SAMPLES.cube,
    work(mesh: Triangles): void {
      if (delaunay(mesh).vertexCount !== CUBE_CORNERS) throw new Error("flat vertices remain");
    },
  },
  "laplacian, torus": {
    sample: SAMPLES.torus,
    work: (mesh: Triangles): unknown => laplacian(mesh),
  },
};

type JobName = keyof typeof JOBS;

interface Cost {
  readonly seconds: number;
  readonly bytes: number;
}

function cost(job: JobName, path: string): Cost {
  const before = peakBytes();
  const mesh = loadTriangles(path);
  JOBS[job].work(mesh);
  const bytes = peakBytes() - before;
  return { bytes, seconds: time(() => JOBS[job].work(mesh), { budget: 5 }).seconds };
}

export const scaling: Suite = {
  name: "scaling",
  title: "Time and memory against the size of a mesh",
  tasks: { cost },
  *run({ quick }) {
    const rows = (Object.keys(JOBS) as JobName[]).flatMap((job) => {
      const runs = (quick ? [1000, 10_000] : [10_000, 100_000, 1_000_000]).map((faces) =>
        withScratchFile((path) => {
          const mesh = JOBS[job].sample(faces);
          saveTriangles(path, mesh);
          return {
            faces: mesh.indices.length / 3,
            ...inChild<Cost>("scaling", "cost", job, path).result,
          };
        }),
      );
      const growth = (i: number, of: keyof Cost): string =>
        i === 0 ? "" : `${(runs[i][of] / runs[i - 1][of]).toFixed(1)}×`;
      return runs.map(({ faces, seconds, bytes }, i) => [
        job,
        faces,
        duration(seconds),
        growth(i, "seconds"),
        megabytes(bytes),
        growth(i, "bytes"),
      ]);
    });
    yield table(["job", "triangles", "time", "growth", "memory", "growth"], rows);
    yield (
      "Memory is what loading the arrays and one call add to the peak resident size of a new " +
      "process. Time is the least of up to 7 further calls."
    );
  },
};
