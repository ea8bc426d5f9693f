export type { DelaunayOptions, Engine, Report } from "./solve.js";
export { type Cell, delaunay, type Tessellation } from "./tessellation.js";
