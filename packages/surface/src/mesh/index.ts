export { edgeCycle, linkEdges } from "./edges.js";
export { meshSource, sourceOnTriangles } from "./source.js";
export { type MeshTriangles, meshTriangles } from "./triangles.js";
export { weldPositions } from "./weld.js";
