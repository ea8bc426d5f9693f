import { basename } from "node:path";
import { curve, curveDistances, curveField } from "@portalgon/curves";
import { allPairs, geodesics } from "@portalgon/geodesics";
import { prepare } from "@portalgon/intrinsic";
import { readMeshFile } from "../files.js";
import { duration, table } from "../markdown.js";
import { time } from "../measure.js";
import { asTriangles, SAMPLES, type Triangles } from "../mesh-samples.js";
import type { Suite } from "../suite.js";

const SOURCES = 200;
/** The radius of pairs, in sides. */
const NEAR = 3;

function rowOf(name: string, mesh: Triangles, runs: number): (string | number)[] {
  const { indices } = mesh;
  const surface = prepare(mesh);
  const paths = geodesics(surface);
  const at = (share: number): { vertex: number } => ({
    vertex: indices[Math.floor(share * indices.length)],
  });
  const timed = (work: () => unknown): string => duration(time(work, { runs }).seconds);
  const loop = curve(surface, { through: [0.1, 0.4, 0.8].map(at), closed: true });
  const field = paths.field(Array.from({ length: SOURCES }, (_, i) => at(i / SOURCES)));
  const level = field.distances.slice().sort()[field.distances.length >> 1];
  const radius = NEAR * paths.distance(at(0), { vertex: indices[1] });
  return [
    name,
    indices.length / 3,
    timed(() => paths.nearest(at(0.1))),
    timed(() => curveDistances(surface, loop)),
    timed(() => paths.field(at(0.1))),
    timed(() => curveField(surface, loop)),
    timed(() => field.isolines([level])),
    timed(() => allPairs(surface, { radius })),
  ];
}

export const offsets: Suite = {
  name: "offsets",
  title: "Distance from a curve, isolines and near pairs",
  async *run({ files, quick }) {
    const runs = quick ? 1 : 5;
    const rows = [rowOf("torus", SAMPLES.torus(quick ? 1000 : 50_000), runs)];
    for (const file of files)
      rows.push(rowOf(basename(file), asTriangles(await readMeshFile(file)), runs));
    const header = ["from a point", "from a curve", "field of a point", "field of a curve"];
    yield table(["mesh", "triangles", ...header, "isolines", "near pairs"], rows);
    yield (
      `On a prepared surface. The curve is closed, through three vertices. Isolines go round ${SOURCES} ` +
      `sources, at the median distance of the vertices. Pairs are within ${NEAR} sides.`
    );
  },
};
