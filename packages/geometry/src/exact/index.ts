export * from "./format.js";
export * from "./parse.js";
export * from "./rational.js";
export * from "./write.js";
export * from "./roots.js";
