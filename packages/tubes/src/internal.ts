export * from "./biface.js";
export * from "./convert.js";
export { roughLength } from "./outline.js";
export * from "./precision.js";
export * from "./shortcuts.js";
export * from "./stars.js";
export * from "./tessellation.js";
export * from "./tube.js";
