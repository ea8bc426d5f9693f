export { type Anchor, type FramedVector, tailOf, type TriangulationChain } from "./chain.js";
export { canFlip, flip } from "./edits.js";
export {
  type BigEdit,
  type EditLog,
  FLIP,
  logEdit,
  MOVE,
  newLog,
  type PlacedTriangle,
  resized,
  SPLIT,
  STEP,
  TWIST,
  type TwistEdit,
  UNITE,
} from "./log.js";
export { eachTriangle, replaceRing, type Ring, type Strip, unfoldRing } from "./ring.js";
export { moveTriangle, splitTriangle, type Spokes, spokesTo, uniteTriangles } from "./splits.js";
export {
  bestTwist,
  hasArea,
  highestPower,
  isValidStrip,
  logTurning,
  type Twist,
  twisted,
} from "./twist.js";
