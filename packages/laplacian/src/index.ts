export type { SparseMatrix } from "@portalgon/sparse";
export type { LaplacianOptions } from "./discretize.js";
export type { EquationOptions, EquationSurface, SolverSurface } from "./equation.js";
export { type HeatOptions, type HeatSolver, heatSolver } from "./heat.js";
export { type ApproximateGeodesics, approximateGeodesics } from "./heat-method/approximate.js";
export { type Laplacian, laplacian } from "./laplacian.js";
export type { MassType } from "./mass.js";
export { type PoissonSolver, poissonSolver } from "./poisson.js";
export { type Spectrum, spectrum, type SpectrumOptions } from "./spectrum.js";
