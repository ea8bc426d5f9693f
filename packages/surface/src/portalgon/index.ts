export * from "./shape.js";
export * from "./source.js";
export * from "./origami.js";
export { exactPolygon } from "./polygons.js";
