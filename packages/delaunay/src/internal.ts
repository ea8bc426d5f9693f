export { type Solution, solve, type SolveOptions } from "./solve.js";
export { tessellationOf } from "./tessellation.js";
