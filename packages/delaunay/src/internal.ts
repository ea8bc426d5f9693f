export { byOrdinal } from "./isometry/isometric.js";
export { cellsFrom, type CellSolver, type Solution, solve, type SolveInternals } from "./solve.js";
export { tessellationOf } from "./tessellation.js";
export { type VoronoiGraph, voronoiGraph } from "./voronoi/graph.js";
