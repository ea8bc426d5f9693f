export { origami, type Permutation } from "@portalgon/surface/internal/portalgon";
export type { Rounded } from "./coordinates.js";
export { scramble, type ScrambleOptions } from "./disguise/scramble.js";
export { wind, type WindOptions } from "./disguise/wind.js";
export type { GalleryEntry, Parameter } from "./entries.js";
export { catalogue, commonParameters, generate, type Given as GalleryValues } from "./generate.js";
export type { Seeded } from "./random.js";
export { type Matrix, shear } from "./shear.js";
export { arnouxYoccoz, bouwMoller, mcMullenPrototype } from "./surfaces/affine.js";
export {
  randomOrigami,
  randomSurface,
  type RandomSurfaceOptions,
  randomTranslationSurface,
} from "./surfaces/random-surfaces.js";
export { pillowcase, platonic, type PlatonicSolid } from "./surfaces/spheres.js";
export { coneTube, type ConeTubeOptions, flatTorus, paperTorus } from "./surfaces/tori.js";
export {
  goldenL,
  lShape,
  regularPolygonSurface,
  unfoldedTriangle,
} from "./surfaces/translation.js";
export { bumpySphere, bumpyTorus, type MeshOptions } from "./meshes.js";
export { flange } from "./flange.js";
