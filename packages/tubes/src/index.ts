export type { PrecisionOptions } from "./precision.js";
