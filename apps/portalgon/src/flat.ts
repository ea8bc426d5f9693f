// For those who study flat surfaces: docs/flat-surfaces.md.
// prettier-ignore
export {
  automorphisms, canonicalForm, catalogue, cylinders, delaunay, describe, drawConnections,
  drawCylinders, drawFlatCells, drawVeechDomain, eachSaddleConnection, exactNumber,
  exactPortalgon, flatDelaunay, flatTorus,
  generate, goldenL, inVeechGroup, isometric, lShape, origami, pillowcase, platonic, PortalgonError,
  randomOrigami, randomTranslationSurface, readFlatsurf, readOrigami, readPortalgon, readSurface,
  regularPolygonSurface, saddleConnections, scramble, shear, timeLimit, toSvg, transform,
  translationEquivalent, unfold, unfoldedTriangle, veechGroup, veechMembership, wind, writePortalgon,
  arnouxYoccoz, bouwMoller, flatStratum, flow, homology, mcMullenPrototype,
} from "./index.js";
export type * from "./index.js";
