import type { Suite } from "../suite.js";
import { command } from "./command.js";
import { connections } from "./connections.js";
import { cuts } from "./cuts.js";
import { curves } from "./curves.js";
import { dragon } from "./dragon.js";
import { edits } from "./edits.js";
import { engines } from "./engines.js";
import { exact } from "./exact.js";
import { extremes } from "./extremes.js";
import { flattening } from "./flatten.js";
import { fields } from "./fields.js";
import { floor } from "./floor.js";
import { happiness } from "./happiness.js";
import { meshes } from "./meshes.js";
import { offsets } from "./offsets.js";
import { origamis } from "./origamis.js";
import { overlay } from "./overlay.js";
import { paths } from "./paths.js";
import { proof } from "./proof.js";
import { queries } from "./queries.js";
import { scaling } from "./scaling.js";
import { solver } from "./solver.js";
import { untangling } from "./untangle.js";
import { veech } from "./veech.js";
import { winding } from "./winding.js";

/** In the order in which they run. */
export const SUITES: readonly Suite[] = [
  // Flat surfaces first, then meshes.
  winding,
  origamis,
  exact,
  connections,
  veech,
  untangling,
  engines,
  floor,
  happiness,
  meshes,
  scaling,
  dragon,
  proof,
  edits,
  overlay,
  paths,
  queries,
  curves,
  offsets,
  cuts,
  solver,
  fields,
  flattening,
  extremes,
  command,
];
