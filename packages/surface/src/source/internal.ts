export { expected } from "../expected.js";
export { DEFAULT_TOLERANCE } from "../input.js";
export {
  exactSide,
  exactSides,
  gluingAt,
  logHeightOf,
  structureOf,
} from "../measures/structure.js";
export { checkTolerance, isResult, loadResult, loadSource, refuseWrapped } from "./load.js";
export { asGiven, numbered, Numbering, numberingOf, VertexRows } from "./numbering.js";
export { openingsOf, repairsOfMesh, whyOpen } from "./openings.js";
export {
  madeFrom,
  type Origin,
  ORIGIN,
  originOf,
  type Solver,
  solverOf,
  withOrigin,
} from "./origin.js";
export { checkProvable, hashOf } from "./provable.js";
export { agreeAlongTrees, agreeOnLengths, logThinnest } from "./reconcile.js";
export { fullyLabelled, relabelled } from "./relabel.js";
export {
  bigTriangulation,
  doubleTriangulation,
  logAspectRatio,
  logResolution,
  type MeshSource,
  type PortalgonSource,
  type Source,
} from "./source.js";
export { portalgonRows, type PortalgonRows, toPortalgon } from "./to-portalgon.js";
