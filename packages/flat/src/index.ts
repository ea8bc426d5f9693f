export type { FlatOptions, LoadOptions } from "./exact/directed.js";
export type { PlaneMatrix } from "./exact/matrix.js";
export {
  type ExactReport,
  type FlatCell,
  flatDelaunay,
  type FlatDelaunayOptions,
  type FlatTessellation,
} from "./tessellation.js";
export { transform, type TransformOptions } from "./transform.js";
export { automorphisms, canonicalForm } from "./equivalence/automorphisms.js";
export { type Equivalence, translationEquivalent } from "./equivalence/equivalent.js";
export { inVeechGroup, veechMembership, type VeechMembership } from "./equivalence/veech.js";
export type { CellImage, TranslationMap } from "./equivalence/map.js";
export {
  type ConnectionOptions,
  eachSaddleConnection,
  type SaddleConnection,
  type SaddleConnections,
  saddleConnections,
} from "./connections/connections.js";
export {
  type Cylinder,
  type CylinderOptions,
  type Cylinders,
  cylinders,
} from "./cylinders/cylinders.js";
export { flow, type FlowOptions } from "./flow/flow.js";
export type {
  Flow,
  FlowComponent,
  FlowConnection,
  FlowCylinder,
  IntervalExchange,
  MinimalComponent,
  MinimalityCertificate,
  SafInvariant,
} from "./flow/result.js";
export { homology, type Homology, type HomologyOptions } from "./homology/homology.js";
export { flatStratum, type FlatStratum, type StratumComponent } from "./homology/stratum.js";
export { type CoveredPolygon, unfold, type Unfolding } from "./unfold/unfold.js";
export { veechGroup, type VeechOptions } from "./veech/group.js";
export type {
  Cusp,
  EllipticPoint,
  HalfPlanePoint,
  PeriodicDirection,
  SidePairing,
  VeechDomain,
  VeechElements,
  VeechGroup,
  VeechLattice,
  VeechTile,
  VeechWitness,
} from "./veech/result.js";
