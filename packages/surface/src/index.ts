export type { Exact, Mesh, Polygon, Portalgon, Repair, Side, SurfaceInput } from "./input.js";
