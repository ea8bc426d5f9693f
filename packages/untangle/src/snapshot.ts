import type { Portalgon } from "@portalgon/surface";
import { regionsToPortalgon } from "@portalgon/tubes/internal";
import { allRegions, type Regions } from "./regions.js";

/** The region that a polygon is in. Bifaces and caps are numbered from 0 and keep their numbers. */
export type RegionName =
  | { readonly kind: "active" }
  | { readonly kind: "biface"; readonly index: number }
  | { readonly kind: "cap"; readonly index: number };

/** The surface between two routines: a portalgon, and the region of each of its polygons. */
export interface Snapshot extends Required<Portalgon> {
  readonly regions: readonly RegionName[];
}

/** The size of the surface between two routines. */
export interface RegionCounts {
  readonly activePolygons: number;
  /** Each is two triangles. */
  readonly inactiveBifaces: number;
  /** How many caps are cut out at present. */
  readonly caps: number;
}

export function countRegions({ active, inactive, caps }: Regions): RegionCounts {
  return { activePolygons: active.size, inactiveBifaces: inactive.length, caps: caps.size };
}

export function takeSnapshot(regions: Regions): Snapshot {
  const { inactive, exponent, precision } = regions;
  const all = allRegions(regions);
  const nameOf = (i: number): RegionName => {
    if (i === 0) return { kind: "active" };
    if (i <= inactive.length) return { kind: "biface", index: i - 1 };
    return { kind: "cap", index: i - 1 - inactive.length };
  };
  return {
    ...regionsToPortalgon(all, exponent, precision.guard),
    regions: all.flatMap((region, i) => Array.from(region, () => nameOf(i))),
  };
}
