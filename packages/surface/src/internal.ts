export * from "./connectivity.js";
export { DEFAULT_TOLERANCE } from "./input.js";
export * from "./mesh/index.js";
export * from "./portalgon/index.js";
export * from "./source.js";
export * from "./triangulation.js";
