export { draw, type DrawOptions } from "./draw.js";
export { type CanvasOptions, toCanvas } from "./render/canvas.js";
export { type SvgOptions, toSvg } from "./render/svg.js";
export { fitView, type View } from "./render/view.js";
export type { Scene } from "./scene/scene.js";
export type { Theme } from "./theme.js";
