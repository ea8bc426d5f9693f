export * from "./algorithm.js";
export * from "./regions.js";
export * from "./routines.js";
export * from "./snapshot.js";
