import * as P from "portalgon";
import { areas, cellsOf, few, forcedEdges, lengths, measuresOf, shapeOf } from "./answers.js";

export const CELLS = {
  describe: {
    call: (s) => P.describe(s),
    read: (d, w) => ({
      counts: [d.vertices, d.eulerCharacteristic, d.genus, d.boundaries, d.singularities],
      area: d.area / w.scale ** 2,
      stratum: d.stratum,
    }),
  },
  delaunay: { call: (s) => P.delaunay(s), read: cellsOf },
  delaunayTriangulation: {
    call: (s) => P.delaunayTriangulation(s),
    read: forcedEdges,
  },
  certify: {
    call: (s) => P.certify(s),
    read: (certificate, _, s) => P.verify(s, certificate).valid,
  },
  verify: {
    call: (s) => P.verify(s, P.certify(s)),
    read({ halfedges, lengths: bounds }, w) {
      const all = new Float64Array(halfedges.length);
      const firsts = [...halfedges.keys()].filter((h) => halfedges[h] < 0 || h < halfedges[h]);
      firsts.forEach((h, i) => (all[h] = all[Math.max(h, halfedges[h])] = bounds[i][0]));
      return forcedEdges({ halfedges, lengths: all }, w);
    },
  },
  meshTriangulation: {
    on: /box|floor|bumpy/,
    call: (s) => P.meshTriangulation(s),
    read: forcedEdges,
  },
  meshToPortalgon: { on: /box|floor/, call: (s) => P.meshToPortalgon(s), read: measuresOf },
  countPlainFlips: {
    call: (s) => P.countPlainFlips(s, { limit: 1000 }),
    // The count is of the triangulation, and not of the surface.
    read: (count) => count === null || Number.isInteger(count),
  },
  voronoi: {
    call: (s) => P.voronoi(s),
    read: ({ cells, edges, vertices }, w) => ({
      areas: areas(w, cells.map(({ area }) => area)), // prettier-ignore
      lengths: lengths(w, few(edges)),
      radii: lengths(w, vertices.map(({ radius }) => radius)), // prettier-ignore
    }),
  },
  isometric: {
    call: (s, w) => P.isometric(s, w.scale === 1 ? w.tidy : s),
    read: ({ isometric }) => isometric,
  },
  countSymmetries: { call: (s) => P.countSymmetries(s), read: Number },
  findSymmetries: { call: (s) => P.findSymmetries(s), read: (s) => [Number(s.count), s.flatTori] },
  untangle: { on: /torus$|tube/, call: (s) => P.untangle(s), read: measuresOf },
  untangleFlat: { on: /^a torus|tube/, call: (s) => P.untangleFlat(s), read: measuresOf },
  firstStage: {
    call: (s) => P.firstStage(s),
    read: (stage, w) => measuresOf(stage.snapshot(), w),
  },
  classifyTube: {
    on: /tube|box/,
    call: (s) => P.classifyTube(s),
    read: (kind) => kind === "not a tube",
  },
  goodBiface: { on: /tube|box/, call: (s) => P.goodBiface(s), read: shapeOf },
};
