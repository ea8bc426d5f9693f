import * as P from "portalgon";
import {
  areas,
  cellsOf,
  few,
  lengths,
  measuresOf,
  reach,
  shapeOf,
  SLOPE,
  TWIST,
} from "./answers.js";

export const FLAT = {
  flatDelaunay: {
    call: (s) => P.flatDelaunay(s),
    read: (cells, w) => [cells.structure, cellsOf(cells, w)],
  },
  transform: { call: (s) => P.transform(s, TWIST), read: shapeOf },
  shear: { on: /octagon|L|origami|^a torus/, call: (s) => P.shear(s, 2), read: shapeOf },
  canonicalForm: {
    call: (s) => P.canonicalForm(s),
    // The text is of the numbers as they are written, so rounding or scaling makes another.
    read: (text, w) => w.scale !== 1 || w.isRounded || text === P.canonicalForm(w.tidy),
  },
  automorphisms: { call: (s) => P.automorphisms(s), read: (maps) => maps.length },
  translationEquivalent: {
    call: (s, w) => P.translationEquivalent(s, w.scale === 1 && !w.isRounded ? w.tidy : s),
    read: ({ equivalent }) => equivalent,
  },
  inVeechGroup: {
    call: (s) => [TWIST, [0, -1, 1, 0], [1, "1/10^12", 0, 1]].map((m) => P.inVeechGroup(s, m)),
    read: (answers) => answers,
  },
  veechGroup: {
    call: (s) => P.veechGroup(s, { budget: 200 }),
    read: (g) => [g.isLattice, g.cuspCount, g.ellipticOrders, g.genus, g.eulerCharacteristic],
  },
  veechMembership: {
    call: (s) => P.veechMembership(s, TWIST),
    read: ({ inVeechGroup, proved }, w) => [inVeechGroup, proved || w.isRounded],
  },
  saddleConnections: {
    call: (s, w) => P.saddleConnections(s, reach(w)),
    read: ({ connections }, w) => lengths(w, few(connections)),
  },
  eachSaddleConnection: {
    call: (s, w) => [...P.eachSaddleConnection(s, reach(w))],
    read: (connections, w) => few(connections).map((length) => length / w.scale),
  },
  cylinders: {
    call: (s) => P.cylinders(s, SLOPE),
    read: ({ cylinders, isPeriodic }, w) => ({
      isPeriodic,
      areas: areas(w, cylinders.map(({ area }) => area)), // prettier-ignore
      heights: lengths(w, cylinders.map(({ height }) => height)), // prettier-ignore
    }),
  },
  flow: {
    call: (s) => P.flow(s, SLOPE),
    read: ({ cylinders, minimalComponents, undecidedArea }, w) => ({
      undecidedArea,
      cylinders: areas(w, cylinders.map(({ area }) => area)), // prettier-ignore
      minimal: areas(w, minimalComponents.map(({ area }) => area)), // prettier-ignore
    }),
  },
  homology: {
    call: (s) => P.homology(s),
    read: ({ basis, periods }) => [basis.length, periods === null],
  },
  flatStratum: {
    call: (s) => P.flatStratum(s),
    read: ({ orders, component }) => [orders, component],
  },
  unfold: {
    call: (s) => P.unfold(s),
    read: (cover, w) => [cover.sheets, measuresOf(cover, w)],
  },
};
