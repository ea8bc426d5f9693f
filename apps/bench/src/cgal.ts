import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Turn } from "./race.js";

const FLAGS = ["-O3", "-DNDEBUG", "-std=c++17", "-I/usr/include/eigen3"];
const COMPILER = process.env.CXX ?? "g++";

export const NO_CGAL =
  "CGAL was not found, so it is left out. On Debian: `apt-get install g++ libcgal-dev libeigen3-dev`.";

function inPackage(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

/** For each library, a program whose last line becomes its version, and what to link. */
const PEERS = {
  CGAL: { probe: "#include <CGAL/version.h>\nCGAL_VERSION\n", libraries: ["-lgmp", "-lmpfr"] },
  CHOLMOD: {
    probe: "#include <suitesparse/cholmod.h>\nCHOLMOD_MAIN_VERSION CHOLMOD_SUB_VERSION\n",
    libraries: ["-lcholmod"],
  },
  Eigen: {
    probe: "#include <Eigen/Core>\nEIGEN_WORLD_VERSION EIGEN_MAJOR_VERSION EIGEN_MINOR_VERSION\n",
    libraries: [],
  },
};

/** The installed version of a library; undefined without it or without a compiler. */
function versionOf(peer: keyof typeof PEERS): string | undefined {
  const options = { input: PEERS[peer].probe, encoding: "utf8", maxBuffer: Infinity } as const;
  const { status, stdout } = spawnSync(COMPILER, [...FLAGS, "-E", "-P", "-x", "c++", "-"], options);
  return status === 0 ? stdout.trim().split("\n").at(-1)?.replaceAll(" ", ".") : undefined;
}

/** Compiles `drivers/NAME.cpp`, once, and gives the program. Undefined without its library. */
export function compileDriver(name: string, peer: keyof typeof PEERS = "CGAL"): string | undefined {
  const version = versionOf(peer);
  if (version === undefined) return undefined;
  const source = inPackage(`drivers/${name}.cpp`);
  const texts = [source, inPackage("drivers/triangles.h")].map((path) =>
    readFileSync(path, "utf8"),
  );
  const key = [COMPILER, FLAGS, version, ...texts].join("\n");
  const cache = inPackage("node_modules/.cache");
  const program = `${cache}/${name}-${createHash("sha256").update(key).digest("hex").slice(0, 12)}`;
  if (!existsSync(program)) {
    console.error(`Compiling ${name}.cpp against ${peer} ${version}`);
    mkdirSync(cache, { recursive: true });
    const draft = `${program}.${process.pid}`;
    execFileSync(COMPILER, [...FLAGS, source, "-o", draft, ...PEERS[peer].libraries]);
    renameSync(draft, program);
  }
  return program;
}

/** The numbers that a driver prints for a saved mesh, seconds first, or why there are none. */
function runDriver(driver: string, path: string, runs: number, minutes: number): number[] | string {
  const options = { encoding: "utf8", timeout: 60_000 * minutes, maxBuffer: Infinity } as const;
  const { status, stdout, error } = spawnSync(driver, [path, String(runs)], options);
  if (status === 0) return stdout.trim().split("\n").map(Number);
  return status === 2 ? "refuses the mesh" : error ? "does not finish" : "crashes";
}

/** The same for a driver that prints the seconds of each run, and then its values. */
export function driverTurn(...args: Parameters<typeof runDriver>): Turn | string {
  const numbers = runDriver(...args);
  if (typeof numbers === "string") return numbers;
  return { seconds: numbers.slice(0, args[2]), values: numbers.slice(args[2]) };
}
