import type { Suite } from "../suite.js";
import { origamis } from "./origamis.js";
import { winding } from "./winding.js";

/** In the order in which they run. */
export const SUITES: readonly Suite[] = [
  // Flat surfaces first, then meshes.
  winding,
  origamis,
];
