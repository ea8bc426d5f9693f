import type { Suite } from "../suite.js";
import { dragon } from "./dragon.js";
import { meshes } from "./meshes.js";
import { origamis } from "./origamis.js";
import { paths } from "./paths.js";
import { scaling } from "./scaling.js";
import { winding } from "./winding.js";

/** In the order in which they run. */
export const SUITES: readonly Suite[] = [
  // Flat surfaces first, then meshes.
  winding,
  origamis,
  meshes,
  scaling,
  dragon,
  paths,
];
