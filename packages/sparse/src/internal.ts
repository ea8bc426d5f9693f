export { factorLaplacian, groundTies, laplacianFactoring } from "./cholesky.js";
export { Lanczos } from "./eigen/lanczos.js";
export { lowestEigenpairs } from "./eigen/lowest.js";
export { HermitianFactor, type HermitianMatrix } from "./hermitian.js";
export { checkSymmetry, componentsOf, diagonalOf } from "./inspect.js";
export { checkIndices, checkMatrix, checkVector } from "./matrix.js";
export { analyse, type Supernodes } from "./supernodes.js";
