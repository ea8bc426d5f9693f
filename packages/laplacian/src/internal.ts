export { measuresOf } from "./weights.js";
export { stiffnessMatrix } from "./stiffness.js";
export { vertexAreas } from "./mass.js";
