import * as P from "portalgon";
import {
  at,
  byVertex,
  circleOn,
  few,
  isBesideCircle,
  lengths,
  measuresOf,
  sizeOf,
  sum,
  areas,
  forcedEdges,
} from "./answers.js";

export const PATHS = {
  prepare: {
    call: (s) => P.prepare(s),
    read: (surface, w) => ({
      ...forcedEdges(surface.toTriangles(), w),
      back: P.geodesics(surface).distance(surface.toInput(surface.locate(at(w, -1))), at(w, 0)) / w.scale, // prettier-ignore
    }),
  },
  refine: {
    call: (s, w) => P.refine(s, { maxArea: sizeOf(w) ** 2 / 20 }),
    read: ({ surface, leastAngle, exempt }, w) => ({
      ...measuresOf(surface.toPortalgon(), w),
      isFine: leastAngle >= 25 || exempt.length > 0,
    }),
  },
  traceEdges: {
    call: (s) => P.traceEdges(s, { of: "cells" }),
    read: (edges, w) => lengths(w, edges.lengths),
  },
  commonSubdivision: {
    call: (s) => P.commonSubdivision(s),
    read({ areaFractions, intrinsicTriangles }) {
      const shares = [];
      intrinsicTriangles.forEach((t, f) => (shares[t] = (shares[t] ?? 0) + areaFractions[f]));
      return { triangles: shares.length, whole: sum(shares) };
    },
  },
  correspondence: {
    call: (s) => P.correspondence(s),
    read: (map, w, s) => ({
      lengths: lengths(w, few(map.delaunayEdges({ maxCrossings: 10 }))),
      back: P.geodesics(s).distance(map.toInput(map.toResult(at(w, -1))), at(w, 0)) / w.scale,
    }),
  },
  allPairs: {
    call: (s) => P.allPairs(s),
    read: (pairs, w) => w.vertices.map((v) => pairs.between(w.vertex(v), at(w, 0).vertex) / w.scale), // prettier-ignore
  },
  // Shortest paths may tie, so the curve is a small circle, and no path between vertices.
  curveField: {
    on: /floor|golden/,
    call: (s, w) => P.curveField(s, circleOn(s, w)),
    read: (field, w) => isBesideCircle(w, (v) => field.at({ vertex: v })?.distance),
  },
  curveDistances: {
    on: /box|table/,
    call: (s, w) => P.curveDistances(s, circleOn(s, w)),
    read: ({ vertices, distances }, w) => isBesideCircle(w, (v) => distances[vertices.indexOf(v)]),
  },
  curve: {
    call: (s, w) => P.curve(s, { through: [at(w, -1), at(w, 0)] }, { maxCrossings: 10 }),
    read: (c, w, s) => [c.length, P.geodesics(s).distance(at(w, 0), c.pointAt(c.length / 3))].map((d) => d / w.scale), // prettier-ignore
  },
  shorten: {
    call: (s, w) => P.shorten(s, { through: [at(w, -1), at(w, 0)] }, { maxCrossings: 10 }),
    read: ({ length }, w) => length / w.scale,
  },
  loops: {
    call: (s) => P.loops(s, { maxCrossings: 10 }),
    read: ({ systole, loops, boundaries }, w) => ({
      systole: (systole?.length ?? 0) / w.scale,
      count: loops.length,
      boundaries: lengths(w, few(boundaries)),
    }),
  },
  geodesics: {
    call: (s) => P.geodesics(s),
    read(g, w) {
      const [from, to, radius] = [at(w, -1), at(w, 0), 0.77 * sizeOf(w)];
      const polar = g.logMap(from, { radius }).at(to);
      return {
        all: byVertex(w, g.distances(from), w.scale),
        path: g.path(from, to, { maxCrossings: 10 })?.length / w.scale,
        field: g.field([from, at(w, 0)]).at(at(w, w.vertices.length >> 1))?.distance / w.scale,
        polar: polar && Math.hypot(...polar) / w.scale,
      };
    },
  },

  cut: {
    on: /bumpy/,
    call: (s, w) => P.cut(s, { through: [at(w, 0), at(w, -1)] }),
    read: ({ surface, length }, w) => [P.describe(surface).area / w.scale ** 2, length / w.scale],
  },
  cutToDisc: {
    call: (s) => P.cutToDisc(s),
    read({ surface }, w) {
      const { area, eulerCharacteristic, boundaries } = P.describe(surface);
      return [area / w.scale ** 2, eulerCharacteristic, boundaries];
    },
  },
  fixCurves: {
    call: (s, w) => P.fixCurves(s, { through: [at(w, 0), at(w, -1)] }),
    read: (surface, w) => measuresOf(surface.toPortalgon(), w),
  },
  sample: {
    on: /torus$|box|floor/,
    call: (s, w) => P.sample(s, { count: 1, from: at(w, 0) }),
    read: ({ radius, areas: all }, w) => [radius / w.scale, ...areas(w, all)],
  },
  voronoiRegions: {
    on: /^a torus|box/,
    call: (s, w) => P.voronoiRegions(s, [at(w, 0), at(w, -1)]),
    read: ({ radius, areas: all }, w) => [radius / w.scale, ...areas(w, all)],
  },
};
