export * from "./shape.js";
export * from "./source.js";
