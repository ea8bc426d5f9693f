import { basename } from "node:path";
import { verify } from "@portalgon/checker";
import { certify } from "@portalgon/flips";
import { readSurface } from "@portalgon/io";
import type { AnySurface, Polygon, Portalgon } from "@portalgon/surface";
import { dragonFile, readMeshFile } from "../files.js";
import { torusAt } from "../flat-samples.js";
import { duration, megabytes, table } from "../markdown.js";
import { cpuTime, inChild, peakBytes, time } from "../measure.js";
import type { Suite } from "../suite.js";

/** Four equal triangles with whole corners, wound 10^digits times. */
function tetrahedronAt(digits: number): Portalgon {
  const turns = 10n ** BigInt(digits);
  // prettier-ignore
  const face: Polygon = [[0, 0], [5, 1], [2n + 5n * turns, 7n + turns]];
  // Side i of face p meets side i of face p ^ (i + 1).
  const gluings = [0, 1, 2, 3].flatMap((p) =>
    [0, 1, 2]
      .filter((i) => p < (p ^ (i + 1)))
      .map(
        (i) =>
          [
            [p, i],
            [p ^ (i + 1), i],
          ] as const,
      ),
  );
  return { polygons: [face, face, face, face], gluings };
}

async function surfaceOf(name: string, quick: boolean): Promise<AnySurface> {
  if (name === "torus") return torusAt(300);
  if (name === "tetrahedron") return tetrahedronAt(300);
  return name === "dragon" ? readSurface(dragonFile(quick)) : readMeshFile(name);
}

/** One row. The certificate goes through its text, as it does between the two commands. */
async function prove(name: string, quick: boolean): Promise<(string | number)[]> {
  const surface = await surfaceOf(name, quick);
  const cpu = cpuTime(() =>
    time(
      () => {
        const certificate = certify(surface);
        return { certificate, proof: verify(surface, JSON.stringify(certificate)) };
      },
      { runs: 1 },
    ),
  );
  const { seconds, result } = cpu.result;
  const { certificate, proof } = result;
  if (!proof.valid) throw new Error(`${name}: ${proof.reason}`);
  return [
    basename(name),
    proof.halfedges.length / 3,
    certificate.moves.length,
    proof.ties,
    proof.precision,
    duration(seconds),
    duration(cpu.seconds),
    megabytes(peakBytes()),
  ];
}

export const proof: Suite = {
  name: "proof",
  title: "Certify and verify",
  tasks: { prove },
  *run({ quick, files }) {
    yield table(
      ["surface", "triangles", "moves", "ties", "bits", "time", "CPU time", "peak memory"],
      ["torus", "tetrahedron", ...files, "dragon"].map(
        (name) => inChild<string[]>("proof", "prove", name, quick).result,
      ),
    );
    yield "One run each, in a new process. The torus and the tetrahedron are wound 10³⁰⁰ times.";
  },
};
