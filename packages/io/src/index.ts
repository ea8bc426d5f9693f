export { readPortalgon } from "./portalgon/read.js";
export { writePortalgon } from "./portalgon/write.js";
export type { MeshArrays } from "./mesh/builder.js";
export { type ReadOptions, readSurface } from "./read.js";
export { readFlatsurf } from "./flat/flatsurf.js";
export { readOrigami } from "./flat/origami.js";
