// Distances from a curve, checked against those from many of its points.

import { curve } from "@portalgon/curves";
import { geodesics } from "@portalgon/geodesics";
import { distanceField, queryFromCurves } from "@portalgon/geodesics/internal";
import { prepare } from "@portalgon/intrinsic";
import {
  curveFaults,
  noiseOf,
  positionAt,
  someMeshPoint,
} from "../../geodesics/test/mesh-checks.js";
import { polylineOf } from "../src/polyline.js";
import { mappedOf } from "../src/surface.js";

/** The field from the search in BigInts, whatever the surface. */
export function preciseField(input, given) {
  const surface = mappedOf(input, {});
  const query = queryFromCurves(surface, [polylineOf(surface, given, {})], false, {});
  return distanceField(surface, { ...query, precise: true }, {}, (own) => own);
}

/** Waypoints in one component, or a walk along edges; either may cross or retrace itself. */
export function someCurve(mesh, random) {
  const count = 2 + Math.floor(4 * random());
  if (random() < 0.3) {
    const { indices } = mesh;
    const edges = [indices[Math.floor(random() * indices.length)]];
    while (edges.length <= count) {
      const corners = [...indices.keys()].filter((c) => indices[c] === edges.at(-1));
      const c = corners[Math.floor(random() * corners.length)];
      edges.push(indices[c - (c % 3) + ((c + 1) % 3)]);
    }
    return { edges };
  }
  const points = Array.from({ length: count }, () => someMeshPoint(mesh, random));
  const paths = geodesics(mesh);
  const through = points.filter((point) => paths.distance(points[0], point) < Infinity);
  return { through, closed: random() < 0.5 };
}

/**
 * No point of the curve is nearer than the field says, and one is as near: the nearest of evenly spaced
 * points is at most half a step farther, and the field's own path is as long and starts on the curve.
 */
export function fieldFaults(input, given, field, targets, noise, steps = 60) {
  const surface = prepare(input);
  const line = curve(surface, given);
  const step = line.length / steps;
  const points = Array.from({ length: steps + 1 }, (_, i) => line.pointAt(i * step));
  const sampled = geodesics(surface).field(points);
  const faults = [];
  const check = (name, found, most) => {
    const fits = found === most || (found <= most + noise && found >= most - step / 2 - noise);
    if (!fits) faults.push(`${name} is at ${found}, and at ${most} from points ${step} apart`);
  };
  if (`${field.vertices}` !== `${sampled.vertices}`) return ["other vertices are reached"];
  field.vertices.forEach((v, i) =>
    check(`v${v}`, Math.abs(field.distances[i]), sampled.distances[i]),
  );
  for (const target of targets) {
    const distance = Math.abs(field.at(target)?.distance ?? Infinity);
    check(JSON.stringify(target), distance, sampled.at(target)?.distance ?? Infinity);
    const path = "positions" in input && field.path(target);
    if (!path || path.segments.length === 0) continue;
    const [{ polygon: face, from, fromBarycentric: barycentric }] = path.segments;
    if (path.length !== distance) faults.push("a path has another length");
    faults.push(...curveFaults(input, path, from, positionAt(input, target), noise));
    const start = field.at({ face, barycentric }).distance;
    if (Math.abs(start) > noise) faults.push(`a path starts ${start} from the curve`);
  }
  return faults;
}

/** The faults of a random curve's field, and where a second field differs from it. */
export function meshFaults(mesh, random, fieldsOf, steps) {
  const given = someCurve(mesh, random);
  const targets = Array.from({ length: 6 }, () => someMeshPoint(mesh, random));
  const noise = noiseOf(mesh);
  const [field, other] = fieldsOf(given);
  const faults = fieldFaults(mesh, given, field, targets, noise, steps);
  if (!other) return faults;
  const [own, theirs] = [field, other].map((one) => [
    ...one.distances,
    ...targets.map((target) => one.at(target)?.distance ?? -1),
  ]);
  own.forEach(
    (d, i) =>
      Math.abs(d - theirs[i]) <= noise || faults.push(`${d} in doubles, ${theirs[i]} in BigInts`),
  );
  return faults;
}
