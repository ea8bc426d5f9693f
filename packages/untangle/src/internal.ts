export type { Regions } from "./regions.js";
export { insertEdges } from "./routines.js";
export { Run, untangledOf, type UntangleResult } from "./run.js";
