export { edgeSet } from "./edge-set.js";
export { Trail } from "./trace/trail.js";
