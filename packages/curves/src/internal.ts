export { curveOf } from "./curve.js";
export { polylineOf } from "./polyline.js";
export { cutGraph } from "./cut/cut-graph.js";
