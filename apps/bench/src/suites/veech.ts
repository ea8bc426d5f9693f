import { transform, unfold, veechGroup } from "@portalgon/flat";
import { lShape, origami, platonic, regularPolygonSurface } from "@portalgon/gallery";
import type { AnySurface } from "@portalgon/surface";
import { duration, megabytes, table } from "../markdown.js";
import { cpuTime, inChild } from "../measure.js";
import type { Suite } from "../suite.js";

interface Case {
  readonly surface: () => AnySurface;
  /** The genus, the cusps, the elliptic points and the Euler characteristic, as known otherwise. */
  readonly expected: string;
  readonly isQuick?: boolean;
}

const octagon = (): AnySurface => regularPolygonSurface(8, { exact: true });

const CASES: Readonly<Record<string, Case>> = {
  "the octagon": { surface: octagon, expected: "0, 2, 1, -3/4", isQuick: true },
  "the octagon, wound 10¹⁰⁰ times": {
    surface: () => transform(octagon(), [1, "2 + 2*sqrt(2)", 0, 1], { power: "1e100" }),
    expected: "0, 2, 1, -3/4",
  },
  "the L of discriminant 101": {
    surface: () => lShape("(1 + sqrt(101))/2", "(1 + sqrt(101))/2"),
    expected: "6, 15, 7, -57/2",
  },
  "an origami of index 10,368": {
    surface: () => origami([5, 3, 8, 1, 7, 2, 0, 6, 4], [2, 4, 0, 5, 8, 3, 7, 6, 1]),
    expected: "208, 1314, 0, -1728",
  },
  // The example of the manual, and the figures of Athreya, Aulicino and Hooper.
  "the unfolded dodecahedron": {
    surface: () => unfold(platonic("dodecahedron", { exact: true })),
    expected: "131, 362, 19, -3159/5",
  },
};

interface Run {
  readonly regions: number;
  readonly cusps: number;
  readonly cpuSeconds: number;
}

function search(name: string): Run {
  const { surface, expected } = CASES[name];
  const input = surface();
  const { seconds: cpuSeconds, result: group } = cpuTime(() => veechGroup(input));
  if (!group.isLattice) throw new Error(`${name} was not found to be a lattice`);
  const { genus, cuspCount, ellipticOrders, eulerCharacteristic } = group;
  const found = [genus, cuspCount, ellipticOrders.length, eulerCharacteristic].join(", ");
  if (found !== expected) throw new Error(`${name} gave ${found} for ${expected}`);
  return { regions: group.regionCount, cusps: cuspCount, cpuSeconds };
}

export const veech: Suite = {
  name: "veech",
  title: "Whole Veech groups",
  tasks: { search },
  *run({ quick }) {
    const names = Object.keys(CASES).filter((name) => !quick || CASES[name].isQuick);
    yield table(
      ["surface", "regions", "cusps", "CPU time", "peak memory"],
      names.map((name) => {
        const { result, peakBytes } = inChild<Run>("veech", "search", name);
        const { regions, cusps, cpuSeconds } = result;
        return [name, regions, cusps, duration(cpuSeconds), megabytes(peakBytes)];
      }),
    );
    yield "Each is a first call in a fresh process, and gave the known genus, cusps, elliptic points and Euler characteristic.";
  },
};
