export { valueAt, weight } from "./algebraic/element.js";
export { isExpression, type NamedNumber, readNumber } from "./algebraic/expression.js";
export { keptPrecision, RATIONALS } from "./algebraic/field.js";
export { fingerprint } from "./algebraic/fingerprint.js";
export { namedAmong, readField } from "./algebraic/named.js";
export {
  Algebraic,
  checkDigits,
  cosPi,
  inOneField,
  overOneDenominator,
  rational,
  sinPi,
} from "./algebraic/number.js";
export { explained } from "./algebraic/syntax.js";
export {
  areOpposite,
  crossOf,
  crossSign,
  dotOf,
  dotSign,
  equalVectors,
  logNorm,
  minus,
  opposite,
  plus,
  scaled,
  type Vector,
} from "./algebraic/vector.js";
export { toDecimal } from "./decimal.js";
export { DisjointSets } from "./disjoint-sets.js";
export { formatPowerOfTwo } from "./exact/format.js";
export { asWritten, isExactNumber, parseExact, type Place, quote } from "./exact/parse.js";
export {
  commonMultiple,
  gcd,
  over,
  quotientAsDouble,
  quotientOnGrid,
  type Rational,
  signOf,
} from "./exact/rational.js";
export { rootsOfUnity } from "./exact/roots.js";
export { decimalPart, fractionWriter } from "./exact/write.js";
export { accumulate, Groups } from "./groups.js";
export {
  abs,
  fromDouble,
  log2,
  ratio,
  scale,
  shift,
  sqrt,
  toDouble,
  wholeMultiples,
} from "./integer.js";
export { checkpoint, monitorsAfter, spend, watching } from "./monitor.js";
export { compose, invert, type Motion, motionBetween, move, power, rotate } from "./motion.js";
export {
  add,
  angleBetween,
  apex,
  cross,
  dot,
  length,
  neg,
  orient,
  ORIGIN,
  type Point,
  squaredLength,
  sub,
  turn,
} from "./point.js";
export type { PolygonTriangles } from "./polygon/constrained-delaunay.js";
export { doublePredicates } from "./polygon/double-predicates.js";
export {
  cornerOnGrid,
  exactMidpoint,
  type ExactPoint,
  type ExactPolygon,
  polygonFromCoordinates,
  sideOfPoint,
  stretchedSquare,
  triangleFromLengths,
  vectorBetween,
} from "./polygon/exact-polygon.js";
export { exactPredicates } from "./polygon/exact-predicates.js";
export type { Flaw, Predicates } from "./polygon/predicates.js";
export { scatter } from "./polygon/scatter.js";
export { type ListNode, SkipList } from "./polygon/skip-list.js";
export { triangulatePolygon } from "./polygon/triangulate.js";
export { sideOfLine, vectorPredicates } from "./polygon/vector-predicates.js";
export { checkRoom } from "./room.js";
