import type { Suite } from "../suite.js";

/** In the order in which they run. */
export const SUITES: readonly Suite[] = [
  // Flat surfaces first, then meshes.
];
