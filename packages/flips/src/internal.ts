export { plainFlips } from "./big-kernel.js";
export * from "./engine.js";
