import { generate, paperTorus, randomOrigami, shear, wind } from "@portalgon/gallery";
import type { Portalgon } from "@portalgon/surface";
import { loadSource, logAspectRatio } from "@portalgon/surface/internal/source";

/** Surfaces that grow in one respect only. */
export interface Family {
  readonly title: string;
  /** The column that grows. */
  readonly against: "triangles" | "log₂ r";
  readonly members: readonly Member[];
}

export interface Member {
  readonly surface: Portalgon;
  readonly triangles: number;
  readonly "log₂ r": number;
}

/** The paper's T_x at x = 10^digits + 1/4. */
export function torusAt(digits: number): Portalgon {
  return paperTorus(`1${"0".repeat(digits)}.25`);
}

export function woundOrigami(triangles: number, aspectRatio: string): Portalgon {
  return wind(randomOrigami({ squares: triangles / 2, seed: 1 }), { aspectRatio, seed: 1 });
}

function tallOrigami(triangles: number): Portalgon {
  return shear(randomOrigami({ squares: triangles / 2, seed: 1 }), [
    [1, 1e11],
    [0, 1e12],
  ]);
}

export function measured(surface: Portalgon): Member {
  const source = loadSource(surface);
  return {
    surface,
    triangles: source.twin.length / 3,
    "log₂ r": Math.round(logAspectRatio(source)),
  };
}

export function families(quick: boolean): Family[] {
  const digits = quick ? [3, 6] : [3, 6, 12, 25, 50, 100];
  const sizes = quick ? [10, 20] : [10, 30, 100, 300, 1000];
  return [
    { title: "T_x", against: "log₂ r", members: digits.map(torusAt).map(measured) },
    {
      title: "The regular octagon (genus 2), wound",
      against: "log₂ r",
      members: digits.map((d) => measured(generate("octagon", { wind: `1e${2 * d}` }))),
    },
    {
      title: "Random origamis, wound to r near 2^30",
      against: "triangles",
      members: sizes.map((n) => measured(woundOrigami(n, "2^30"))),
    },
    {
      title: "Random origamis, 10^12 times as tall as wide and slanted",
      against: "triangles",
      members: sizes.slice(0, 3).map((n) => measured(tallOrigami(n))),
    },
  ];
}
