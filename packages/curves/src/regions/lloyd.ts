import { cornerAt, type Mapped, PolarAngles, sweep } from "@portalgon/geodesics/internal";
import type { Monitor } from "@portalgon/geometry";
import { checkpoint, scale } from "@portalgon/geometry/internal";
import {
  type ChartPoint,
  laidTriangle,
  nearest,
  pointAt,
  sideVector,
  walk,
} from "@portalgon/intrinsic/internal";
import { lengthOf } from "../polyline.js";
import { diagramOf, type Share } from "./diagram.js";
import { placeAt } from "./planar.js";

/** Directions at a vertex are not those of a plane, so a site first steps this far into a triangle. */
const OFF_VERTEX = 1e-4;
/** A step round a thin tube stops after so many edges. */
const MOST_CROSSINGS = 10_000;

/** One step from a site towards its region's Riemannian centre of mass: the mean of its log map. */
function stepToCentre(
  surface: Mapped,
  site: ChartPoint,
  shares: readonly Share[],
  monitor: Monitor,
): { place: ChartPoint; length: number } {
  const { search } = surface;
  const { chart } = search;
  const { plane } = chart;
  const { triangle } = site;
  const corners = chart.corners(triangle);
  const corner = cornerAt(chart, site);
  const weights = corners.map((_, i) => (i === corner ? 1 - 2 * OFF_VERTEX : OFF_VERTEX));
  const start = corner === undefined ? site : { triangle, point: pointAt(plane, corners, weights) };
  const sideLength = (i: number): number => search.frames.shape[3 * (3 * triangle + i)];
  const reach = shares.reduce((most, share) => Math.max(most, share.reach), 0);
  const radius = scale(reach + OFF_VERTEX * (sideLength(0) + sideLength(2)), search.exponent);
  const polar = new PolarAngles(
    sweep(surface, { sources: [start], radius, keeps: "windows" }, monitor),
  );
  let [x, y, total] = [0, 0, 0];
  for (const { triangle: own, centroid, area } of shares) {
    const seen = polar.of(placeAt(search, own, centroid));
    if (!seen) continue;
    const distance = scale(seen.distance, -search.exponent);
    x += area * distance * Math.cos(seen.angle);
    y += area * distance * Math.sin(seen.angle);
    total += area;
  }
  if (!(total > 0)) return { place: site, length: 0 };
  // Angles are measured from the triangle's first side.
  const [re, im] = [x, y].map((moment) => moment / total / sideLength(0));
  const vector = plane.times(sideVector(plane, corners, 0), re, im);
  const { end, pieces } = walk(chart, { ...start, vector }, MOST_CROSSINGS, () => false);
  const { point } = nearest(plane, [laidTriangle(chart, end.triangle)], end.point);
  const length = pieces.reduce((sum, piece) => sum + lengthOf(chart, piece), 0);
  return { place: { triangle: end.triangle, point }, length };
}

/** Rounds of Lloyd's relaxation. `lastMove` is the longest step of the last, in the input's units. */
export function relax(
  surface: Mapped,
  given: readonly ChartPoint[],
  rounds: number,
  monitor: Monitor,
): { sites: readonly ChartPoint[]; lastMove: number } {
  let [sites, lastMove] = [given, 0];
  for (let round = 0; round < rounds; round++) {
    const shares = sites.map((): Share[] => []);
    diagramOf(surface.search, sites, true, monitor, (share) => shares[share.site].push(share));
    const steps = sites.map((site, i) => {
      checkpoint(monitor, "relaxation", round, rounds);
      return stepToCentre(surface, site, shares[i], monitor);
    });
    sites = steps.map(({ place }) => place);
    lastMove = steps.reduce((most, { length }) => Math.max(most, length), 0);
  }
  return { sites, lastMove };
}
