export type {
  AnySurface,
  Exact,
  ExactPortalgon,
  GeometryAttribute,
  Mesh,
  MeshGeometry,
  MeshInput,
  Polygon,
  Portalgon,
  Repair,
  Side,
  SurfaceInput,
  SurfaceResult,
  WeldedMesh,
  WithExactNumbers,
} from "./input.js";
export {
  type ConeAngle,
  describe,
  type DescribeOptions,
  type Description,
  type Magnitude,
  type Measures,
} from "./measures/describe.js";
export { meshToPortalgon } from "./mesh/to-portalgon.js";
export type { Structure } from "./measures/structure.js";
export { exactPortalgon } from "./portalgon/algebraic-polygons.js";
