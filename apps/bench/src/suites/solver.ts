import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { laplacian } from "@portalgon/laplacian";
import { addMatrices, cholesky, sparseMatrix } from "@portalgon/sparse";
import { compileDriver, driverTurn } from "../cgal.js";
import { readMeshFile } from "../files.js";
import { megabytes, table } from "../markdown.js";
import { inChild, timeEach } from "../measure.js";
import { asTriangles, SAMPLES, type Triangles } from "../mesh-samples.js";
import { race, RACE_METHOD, raceCells, raceHeader, type Turn, type Turns } from "../race.js";
import { withScratchFile } from "../scratch.js";
import type { Suite } from "../suite.js";

/** Each peer's driver, and its Debian packages. */
const PEERS = [
  ["Eigen", "cholesky", "libeigen3-dev"],
  ["CHOLMOD", "cholmod", "libsuitesparse-dev libopenblas0-serial"],
] as const;
const PEER_MINUTES = 5;
/** Eigen has no dense blocks, and is far behind both others on more vertices. */
const MOST_FOR_EIGEN = 200_000;
const TURNS = 3;
/** As in `drivers/cholesky.cpp`. */
const SOLVES = 20;

const SIZES = {
  quick: [["sphere", 2500]],
  full: [
    ["sphere", 50_000],
    ["shuffled torus", 50_000],
    ["sphere", 500_000],
  ],
} as const;

type Row = (string | number)[];
type Driver = readonly [peer: string, program: string];

/** Saves a step of the heat equation, in the format that the driver reads. */
function saveSystem(path: string, mesh: Triangles): number {
  const { stiffness, mass, emptyRows } = laplacian(mesh);
  const { size } = stiffness;
  const area = mass.values.reduce((sum, value) => sum + value);
  const unused = sparseMatrix(
    size,
    emptyRows,
    emptyRows,
    emptyRows.map(() => 1),
  );
  const { rowStart, columns, values } = addMatrices(
    addMatrices(stiffness, unused),
    mass,
    100 / area,
  );
  const right = new Float64Array(size).map((_, row) => Math.sin(row));
  const parts = [Int32Array.of(size, values.length), values, right, rowStart, columns];
  writeFileSync(path, Buffer.concat(parts.map(({ buffer }) => new Uint8Array(buffer))));
  return size;
}

/** The values are those that the driver prints. */
function factorAndSolve(path: string, runs: number): Turn {
  const { buffer, byteOffset } = readFileSync(path);
  const [size, count] = new Int32Array(buffer, byteOffset, 2);
  const doubles = new Float64Array(buffer, byteOffset + 8, count + size);
  const ints = new Int32Array(buffer, doubles.byteOffset + doubles.byteLength, size + 1 + count);
  const [rowStart, columns] = [ints.subarray(0, size + 1), ints.subarray(size + 1)];
  const matrix = { size, rowStart, columns, values: doubles.subarray(0, count) };
  const { seconds, result: factor } = timeEach(() => cholesky(matrix), runs);
  const solves = timeEach(() => factor.solve(doubles.subarray(count)), SOLVES);
  const largest = solves.result.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  return { seconds, values: [...solves.seconds, factor.entries, largest] };
}

function solvesOf(turns: readonly Turn[]): Turn[] {
  return turns.map(({ values }) => ({ seconds: values.slice(0, SOLVES) as number[], values: [] }));
}

/** For each peer, a row for the table of factorizations, and one for that of solves. */
function compare(name: string, mesh: Triangles, drivers: readonly Driver[]): [Row, Row][] {
  return withScratchFile((path) => {
    const size = saveSystem(path, mesh);
    const runs = size > 200_000 ? 2 : 8;
    const rivals = drivers.filter(([peer]) => peer !== "Eigen" || size <= MOST_FOR_EIGEN);
    const turns: Turns[] = rivals.map(() => []);
    let peak = 0;
    const [ours] = race(TURNS, () => {
      const { result, peakBytes } = inChild<Turn>("solver", "factorAndSolve", path, runs);
      peak = Math.max(peak, peakBytes);
      turns.forEach((earlier, k) => {
        if (typeof earlier === "string") return;
        const turn = driverTurn(rivals[k][1], path, runs, PEER_MINUTES);
        turns[k] = typeof turn === "string" ? turn : [...earlier, turn];
      });
      return result;
    });
    const rowsBeside = (peer: string, theirs: Turns): [Row, Row] => {
      const sides = typeof theirs === "object" ? [ours, theirs] : [ours];
      const [own, other = own] = sides.map(([{ values }]) => values[SOLVES + 1]!);
      if (!(Math.abs(own / other - 1) < 1e-6)) throw new Error(`${name}: the solutions differ`);
      const entries = sides.map(([{ values }]) => (values[SOLVES]! / 1e6).toPrecision(3));
      const solves = typeof theirs === "object" ? solvesOf(theirs) : theirs;
      return [
        [name, size, peer, megabytes(peak), ...raceCells(ours, theirs)],
        [name, size, peer, entries.join(" / "), ...raceCells(solvesOf(ours), solves)],
      ];
    };
    if (rivals.length === 0) return [rowsBeside("none", "")];
    return rivals.map(([peer], k) => rowsBeside(peer, turns[k]));
  });
}

export const solver: Suite = {
  name: "solver",
  title: "The sparse solver beside Eigen's SimplicialLDLT and CHOLMOD",
  tasks: { factorAndSolve },
  async *run({ files, quick }) {
    const drivers: Driver[] = [];
    for (const [peer, source, packages] of PEERS) {
      const program = compileDriver(source, peer);
      if (program) drivers.push([peer, program]);
      else
        yield `${peer} was not found, so it is left out. On Debian: \`apt-get install g++ ${packages}\`.`;
    }
    const rows: [Row, Row][] = [];
    for (const [name, vertices] of quick ? SIZES.quick : SIZES.full) {
      rows.push(...compare(name, SAMPLES[name](2 * vertices), drivers));
    }
    for (const file of files) {
      rows.push(...compare(basename(file), asTriangles(await readMeshFile(file)), drivers));
    }
    const times = raceHeader("the peer's");
    yield "Ordering and factoring, with Portalgon's checks of the matrix:";
    yield table(
      ["mesh", "vertices", "peer", "peak memory", ...times],
      rows.map(([factoring]) => factoring),
    );
    yield "One solve:";
    yield table(
      ["mesh", "vertices", "peer", "million entries / the peer's", ...times],
      rows.map(([, solving]) => solving),
    );
    yield `${RACE_METHOD} The matrix is stiffness + 100 · mass / area.`;
  },
};
