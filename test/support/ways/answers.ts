// Answers in terms that do not depend on how a surface is written.

import * as P from "portalgon";

export const sorted = (list) => [...list].sort((a, b) => a - b);
export const sum = (list) => list.reduce((a, b) => a + b, 0);
export const at = (w, k) => ({ vertex: w.vertex(w.vertices.at(k)) });
export const byVertex = (w, values, unit = 1) => w.vertices.map((v) => values[w.vertex(v)] / unit);
export const lengths = (w, list) => sorted(list).map((length) => length / w.scale);
export const areas = (w, list) => sorted(list).map((area) => area / w.scale ** 2);
export const sizeOf = (w) => w.size * w.scale;

export const cellsOf = ({ cells, cellCount, edgeCount, vertexCount }, w) => ({
  counts: [cellCount, edgeCount, vertexCount],
  sides: sorted(cells.map((cell) => cell.lengths.length)),
  lengths: lengths(w, cells.flatMap((cell) => cell.lengths)), // prettier-ignore
});

/** The edges that every Delaunay triangulation has: not the diagonals of cocircular corners. */
export function forcedEdges({ halfedges, lengths: all }, w) {
  const facing = (h) => {
    const [a, b, c] = [0, 1, 2].map((i) => all[h - (h % 3) + ((h + i) % 3)]);
    return Math.acos((b * b + c * c - a * a) / (2 * b * c));
  };
  const isForced = (_, h) => halfedges[h] < 0 || facing(h) + facing(halfedges[h]) < Math.PI - 1e-6;
  return { count: all.length, lengths: lengths(w, all.filter(isForced)) };
}

/** A surface that a function made. Boundary vertices may have been added, so lengths are left out. */
export function measuresOf(surface, w) {
  const { area, genus, boundaries, coneAngles, components } = P.describe(surface);
  const bent = coneAngles.filter((c) => Math.abs(c.angle - (c.boundary ? 1 : 2) * Math.PI) > 1e-6);
  const angles = sorted(bent.map(({ angle }) => angle));
  return { area: area / w.scale ** 2, genus, boundaries, parts: components.length, angles };
}
export const shapeOf = (surface, w) => cellsOf(P.delaunay(surface), w);

/** Its layout follows the input's, so a picture is only asked to be whole and finite. */
export const sceneOf = ({ layers }) => ({
  isFinite: layers.every(({ points }) => points.every(Number.isFinite)),
  isDrawn: layers.some(({ points }) => points.length > 0),
});

/** A value for each vertex as written, equal on those that are one vertex of the surface. */
export function heightsOf(input, w) {
  const heights = P.geodesics(input).distances(at(w, 0));
  return heights.map((d) => (d < Infinity ? d / w.scale : 0));
}

export const circleOn = (s, w) => {
  const radius = sizeOf(w) / 1000;
  return P.geodesics(s)
    .field(at(w, 0), { radius })
    .isolines([radius], { spacing: radius / 2 });
};
/** The circle's chords depend on the triangles, so distances from it agree only to its radius. */
export function isBesideCircle(w, distanceOf) {
  const expected = P.geodesics(w.tidy).distances({ vertex: w.vertices[0] });
  return w.vertices.map((v) => {
    const found = (distanceOf(w.vertex(v)) ?? Infinity) / w.scale;
    return found === expected[v] || Math.abs(found - expected[v]) <= w.size / 999;
  });
}

export const TWIST = [1, 2, 0, 1];
export const SLOPE = { direction: [1, 1] };
export const reach = (w) => ({ length: 1.37 * sizeOf(w) });
export const few = (list) => list.map((c) => c.length);
