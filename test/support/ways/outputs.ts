import * as P from "portalgon";
import { at, cellsOf, measuresOf, sceneOf, shapeOf, SLOPE, sum } from "./answers.js";

export const OUTPUTS = {
  flatten: {
    on: /box|floor|^a torus/,
    // The cuts follow the input's edges, but with enough cones every layout has true size.
    call: (s) => P.flatten(s, { maxStretch: 1.001 }),
    read({ mesh: { uv }, pieces }, w) {
      const sides = pieces.flatMap(({ boundary, seams }) => [...boundary, ...seams]);
      const cross = (a, b) => uv[2 * a] * uv[2 * b + 1] - uv[2 * a + 1] * uv[2 * b];
      const doubled = sum(sides.map((v, k) => (k % 2 ? cross(sides[k - 1], v) : 0)));
      return { pieces: pieces.length, area: doubled / 2 / w.scale ** 2 };
    },
  },

  wind: { call: (s) => P.wind(s, { aspectRatio: 100 }), read: measuresOf, on: /box|L|table/ },
  scramble: { call: (s) => P.scramble(s), read: measuresOf, on: /box|L|table/ },
  writePortalgon: {
    on: /octagon|L|table/,
    call: (s) => P.writePortalgon(s),
    read: (text, w) => shapeOf(P.readPortalgon(text), w),
  },
  streamPortalgon: {
    on: /octagon|L|table/,
    call: (s) => [...P.streamPortalgon(s)].join(""),
    read: (text, w) => shapeOf(P.readPortalgon(text), w),
  },
  exactPortalgon: {
    on: /octagon|L|table/,
    call: (s) => P.exactPortalgon(s.toPortalgon?.() ?? s),
    read: shapeOf,
  },
  streamMesh: {
    on: /box|floor/,
    // A prepared surface is a mesh again through its subdivision.
    call: (s) => [...P.streamMesh(s.toPortalgon ? P.commonSubdivision(s) : s, "obj")],
    read(chunks, w) {
      const text = Buffer.concat(chunks).toString();
      const rows = (key) => text.match(RegExp(`(?<=^${key} ).*`, "gm")).map((r) => r.split(" "));
      const points = rows("v");
      const used = [...new Set(rows("f").flat())].map((v) => points[parseInt(v) - 1].slice(0, 3));
      const apart = used.flatMap((p) => used.map((q) => Math.hypot(...p.map((x, k) => x - q[k]))));
      return { diameter: apart.reduce((a, b) => Math.max(a, b)) / w.scale };
    },
  },

  draw: { on: /box|floor|L/, call: (s) => P.draw(s, { on: "cells" }), read: sceneOf },
  drawResult: { on: /box|L/, call: (s) => P.drawResult(P.delaunay(s)), read: sceneOf },
  nets: {
    on: /box|floor|L/,
    call: (s) => P.nets(s),
    read: (nets, w) => nets.distance(at(w, 0), at(w, -1)) / w.scale,
  },
  filmAlgorithm: {
    on: /^a torus/,
    call: (s) => P.filmAlgorithm(s),
    read: ({ tessellation }, w) => cellsOf(tessellation, w),
  },
  drawFlatCells: { on: /L|pillow/, call: (s) => P.drawFlatCells(s), read: sceneOf },
  drawConnections: { on: /box|L/, call: (s) => P.drawConnections(s), read: sceneOf },
  drawCylinders: { on: /L|pillow/, call: (s) => P.drawCylinders(s, SLOPE), read: sceneOf },
};
