// Turns the checker on the engines: seeded surfaces of every family, held against proved intervals.

import { verify } from "@portalgon/checker";
import { delaunay } from "@portalgon/delaunay";
import { solve } from "@portalgon/delaunay/internal";
import { certify, delaunayTriangulation } from "@portalgon/flips";
import { coneTube, wind } from "@portalgon/gallery";
import { length } from "@portalgon/geometry/internal";
import { bigTriangulation, loadSource, logAspectRatio } from "@portalgon/surface/internal/source";
import { sideLengths } from "@portalgon/surface/internal/triangulation";
import { dice, KINDS, seededSurface } from "./seeded-surfaces.js";
import { untidyMesh } from "./untidy-meshes.js";
import { mostSteps, untidySurface } from "./untidy-surfaces.js";

/**
 * The surface itself if its glued sides are exactly equal. Otherwise its triangles, scaled to have
 * sides of whole lengths, one for each edge: an exact surface very near the rounded one.
 */
export function madeExact(surface) {
  const source = loadSource(surface);
  if (source.fit !== "rounded") return surface;
  const { twin, side } = bigTriangulation(source, 40 + Math.ceil(logAspectRatio(source)), 0);
  const lengthOf = (h) => length(side[Math.max(h, twin[h])]);
  const sideOf = (h) => [Math.floor(h / 3), h % 3];
  return {
    polygons: Array.from({ length: twin.length / 3 }, (_, t) => ({
      lengths: [0, 1, 2].map((i) => lengthOf(3 * t + i)),
    })),
    gluings: [...twin.keys()].filter((h) => h < twin[h]).map((h) => [h, twin[h]].map(sideOf)),
  };
}

/** Most surfaces are wound only a little, which keeps the paper's algorithm quick. */
const digitsOf = (seed) => (seed % 8 === 0 ? 16 : 3);

/** Each gives the surface of a seed. */
export const FAMILIES = {
  ...Object.fromEntries(
    Object.keys(KINDS).map((kind) => [
      kind,
      (seed) => seededSurface(kind, seed, digitsOf(seed)).surface,
    ]),
  ),
  stretched: (seed) => untidySurface("stretched", seed).surface,
  "with a boundary": (seed) => untidySurface("with a boundary", seed).surface,
  "wound cones, whose rings turn"(seed) {
    const [roll, digits] = [dice(seed), digitsOf(seed)];
    const cone = coneTube({ flare: `1e-${roll(1, digits)}`, height: `1e${roll(-2, digits)}` });
    return wind(cone, { aspectRatio: `1e${roll(2, 2 * digits)}`, seed });
  },
  "untidy meshes": (seed) => untidyMesh(seed),
};

const ACCURACY = 1e-9;

const isWithin = (x, [low, high]) => x >= high * (1 - ACCURACY) && x <= low * (1 + ACCURACY);

/** How many of an engine's edges have no proved interval of their own, between the same vertices. */
function strangers({ twin, label }, lengths, proof) {
  const key = (a, b) => `${Math.min(a, b)} ${Math.max(a, b)}`;
  const between = new Map();
  proof.edges.forEach(([a, b], i) => {
    if (!between.has(key(a, b))) between.set(key(a, b), []);
    between.get(key(a, b)).push(proof.lengths[i]);
  });
  const firsts = [...twin.keys()].filter((h) => twin[h] < 0 || h < twin[h]);
  if (firsts.length !== proof.edges.length) return Infinity;
  // Parallel edges may differ by less than the accuracy, so both lists go from the shortest up.
  for (const list of between.values()) list.sort(([a], [b]) => a - b);
  firsts.sort((g, h) => lengths[g] - lengths[h]);
  return firsts.filter((h) => {
    const list = between.get(key(label[h], label[h % 3 === 2 ? h - 2 : h + 1])) ?? [];
    const at = list.findIndex((interval) => isWithin(lengths[h], interval));
    return at < 0 || !list.splice(at, 1);
  }).length;
}

/** Every way in which the certificate, or an engine held against it, fails on a surface. */
export function faultsOfProof(given, { paper = true } = {}) {
  const surface = madeExact(given);
  const certificate = certify(surface);
  const proof = verify(surface, JSON.stringify(certificate));
  if (!proof.valid) return [proof.reason];
  const faults = [];
  const need = (holds, fault) => holds || faults.push(fault);
  const source = loadSource(surface);
  const moves = certificate.moves.length;
  need(source.kind === "mesh" || moves < mostSteps(source), `${moves} moves`);
  const bounds = [...proof.lengths, ...proof.coneAngles.map(({ angle }) => angle)];
  need(
    bounds.every(([low, high]) => low > 0 && low <= high && high - low <= 1e-9 * low),
    "a wide interval",
  );
  // The angles of a triangle sum to π.
  const total = proof.coneAngles.reduce((sum, { angle }) => sum + angle[0], 0);
  need(Math.abs(total / ((Math.PI * proof.halfedges.length) / 3) - 1) < 1e-9, "the total angle");

  // Inside a cell that is cocircular to 1e-9, an engine may choose other diagonals.
  const diagonals = () =>
    delaunay(surface, { prove: true, keepFlat: true, tolerance: ACCURACY }).report.leftToTolerance
      .mergedEdges;
  const hold = (name, triangles, lengths) => {
    const count = strangers(triangles, lengths, proof);
    const fault = `${count} of the ${name} engine's edges are not the proved ones`;
    need(count <= proof.ties || count <= diagonals(), fault);
  };
  const flipped = delaunayTriangulation(surface);
  hold("flip", { twin: flipped.halfedges, label: flipped.triangles }, flipped.lengths);
  if (!paper) return faults;
  // With a boundary only a hand-over reaches the paper's algorithm.
  const options = { keepFlat: true, triangulate: true, tolerance: 0 };
  const solution = source.twin.includes(-1)
    ? solve(source, options, { precise: true, budget: () => 0 })
    : solve(source, { ...options, engine: "paper" });
  hold("paper", solution.surface, sideLengths(solution.surface));
  return faults;
}
