export { draw, type DrawOptions } from "./draw.js";
export { type CanvasOptions, type Context as CanvasContext, toCanvas } from "./render/canvas.js";
export { streamSvg, type SvgOptions, toSvg } from "./render/svg.js";
export { fitView, type View } from "./render/view.js";
export type { LayoutOptions } from "./layout-options.js";
export type { Place as NetPlace } from "./net/places.js";
export type { Point as NetsInputPoint } from "./nets.js";
export type {
  AreaStyle,
  Box,
  Drawing,
  Label,
  Layer,
  LegendEntry,
  LineStyle,
  MarkStyle,
  Scene,
  Style,
} from "./scene/scene.js";
export type { Ink, Theme } from "./theme.js";
export { drawConnections } from "./flat/connections.js";
export { drawCylinders } from "./flat/cylinders.js";
export { drawFlatCells } from "./flat/upright.js";
export { drawVeechDomain } from "./flat/veech.js";
export { drawResult, type DrawResultOptions } from "./draw-result.js";
export { type Film, filmAlgorithm, type FilmFrame } from "./film.js";
export { type NetPoint, type Nets, nets, type NetsOptions, type SceneOptions } from "./nets.js";
export { swatchToCanvas } from "./render/canvas.js";
export { colorOf } from "./theme.js";
