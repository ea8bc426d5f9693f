export type { Exact, Mesh, Polygon, Portalgon, Repair, Side, SurfaceInput } from "./input.js";
export {
  type ConeAngle,
  describe,
  type DescribeOptions,
  type Description,
  type Magnitude,
  type Measures,
} from "./measures/describe.js";
