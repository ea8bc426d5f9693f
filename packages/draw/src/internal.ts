export { drawCells, drawTriangles, drawViews } from "./draw.js";
export type { Place } from "./net/places.js";
export { paintSwatch } from "./render/canvas.js";
export { SWATCH } from "./render/legend.js";
export { type Curves, drawCurves } from "./scene/curves.js";
export { formatSize } from "./scene/numbers.js";
export { drawRegions } from "./scene/regions.js";
export { type Drawing, type LegendEntry, overlay } from "./scene/scene.js";
export { filmWaves } from "./scene/waves.js";
export { Sheet } from "./sheet.js";
export {
  drawFromAbove,
  type SolidCurves,
  solidCurves,
  type SolidMesh,
  solidMesh,
} from "./solid.js";
export { colorOf, type Ink, tint } from "./theme.js";
