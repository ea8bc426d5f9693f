export { type Laplacian, laplacian, type LaplacianOptions } from "./laplacian.js";
export type { MassType } from "./mass.js";
export type { SparseMatrix } from "./sparse.js";
