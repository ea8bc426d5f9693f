import assert from "node:assert/strict";
import * as P from "portalgon";
import { randomOf } from "../../../test/support/untidy-meshes.js";
import { near, pointsOf } from "./cut-checks.js";

const sum = (list) => list.reduce((a, b) => a + b, 0);

/** Samples and their regions, against searches from each point alone. */
export function checkSamples(input, seed) {
  const point = pointsOf(input, seed);
  const prepared = P.prepare(input);
  const paths = P.geodesics(prepared);
  const relax = seed % 5 === 0 ? 1 : 0;
  const count = 1 + (seed % 7);
  const result = P.sample(prepared, { count, from: point(), relax, maxCrossings: 0 });
  const { points, areas, radius, farthest, borders, borderError } = result;
  assert.equal(points.length, count);
  const fields = points.map((p) => paths.field(p));
  const distancesTo = (p) => fields.map((field) => field.at(p)?.distance ?? Infinity);
  const reachOf = (p, k = count) => Math.min(...distancesTo(p).slice(0, k));
  const probes = Array.from({ length: 12 }, () => point());
  for (let k = relax ? count : 1; k <= count; k++) {
    const reach = reachOf(points[k] ?? farthest, k);
    for (const probe of [...probes, farthest, ...points]) {
      assert.ok(reachOf(probe, k) <= reach * (1 + 1e-8), `sample ${k} is not the farthest`);
    }
  }
  if (radius === Infinity) return assert.equal(reachOf(farthest), Infinity);
  near(reachOf(farthest) / radius, 1, 1e-8, "radius");
  near(sum(areas) / P.describe(input).area, 1, 1e-8, "area");
  for (const border of borders) {
    const distances = distancesTo(border.pointAt(0.37 * border.length));
    for (const site of border.sites) {
      near(distances[site], Math.min(...distances), 4 * borderError + 1e-8 * radius, "border");
    }
  }
  assert.ok(borderError <= 1e-2 * radius, `the border's error is ${borderError / radius}`);
  return result;
}

/** The area of the part of a convex polygon that is nearer to a site than to any of some others. */
export function planarArea(outline, site, others) {
  let part = outline;
  for (const other of others) {
    const side = ([x, y]) =>
      (x - site[0]) ** 2 + (y - site[1]) ** 2 - ((x - other[0]) ** 2 + (y - other[1]) ** 2);
    part = part.flatMap((p, i, all) => {
      const q = all[(i + 1) % all.length];
      const t = side(p) / (side(p) - side(q));
      const crossing = side(p) * side(q) < 0 ? [p.map((x, k) => x + t * (q[k] - x))] : [];
      return side(p) <= 0 ? [p, ...crossing] : crossing;
    });
  }
  return sum(part.map(([x, y], i) => part.at(i - 1)[0] * y - part.at(i - 1)[1] * x)) / 2;
}

/** Distinct sites in the unit square: on a coarse lattice, with its many ties, or anywhere. */
export function planarSites(seed, steps) {
  const random = randomOf(seed);
  const coordinate = () => (seed % 2 ? random() : Math.floor(random() * steps) / steps);
  const sites = Array.from({ length: 2 + (seed % 11) }, () => [coordinate(), coordinate()]);
  return [...new Map(sites.map((site) => [String(site), site])).values()];
}
