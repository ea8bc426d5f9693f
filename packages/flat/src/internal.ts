export type { CellTriangle } from "./cell-corners.js";
export { traceConnections } from "./connections/trace.js";
export { traceCylinders } from "./cylinders/bands.js";
export { applied, determinant } from "./exact/matrix.js";
export { writePolygons } from "./exact/write.js";
