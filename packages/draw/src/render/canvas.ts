import type { Scene, Style } from "../scene/scene.js";
import { colorOf, type Theme } from "../theme.js";
import { renderLabels } from "./labels.js";
import { renderLayers } from "./layers.js";
import { renderSwatch } from "./legend.js";
import { FONT, HALO_WIDTH, type Pen } from "./pen.js";
import { fitView, type View } from "./view.js";

/** Rasterising one path costs more than linearly in its size. */
const SHAPES_PER_PATH = 500;

export type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

export interface CanvasOptions {
  /** By default the whole scene, fitted to the canvas. */
  readonly view?: View;
  /** Default "light". */
  readonly theme?: Theme;
}

function canvasPen(context: Context): Pen {
  context.lineCap = context.lineJoin = "round";
  context.textBaseline = "alphabetic";
  return {
    shapes({ fill, stroke, width = 1, dash = [] }, count, trace) {
      context.fillStyle = fill ?? "transparent";
      context.strokeStyle = stroke ?? "transparent";
      context.lineWidth = width;
      context.setLineDash([...dash]);
      for (let first = 0; first < count; first += SHAPES_PER_PATH) {
        context.beginPath();
        for (let i = first; i < Math.min(count, first + SHAPES_PER_PATH); i++) trace(context, i);
        if (fill) context.fill();
        if (stroke) context.stroke();
      }
    },
    text(text, x, y, { size, color, centred, bold, halo }) {
      context.font = `${bold ? 600 : 400} ${size}px ${FONT}`;
      context.textAlign = centred ? "center" : "left";
      if (halo) {
        context.strokeStyle = halo;
        context.lineWidth = HALO_WIDTH;
        context.setLineDash([]);
        context.strokeText(text, x, y + 0.33 * size);
      }
      context.fillStyle = color;
      context.fillText(text, x, y + 0.33 * size);
    },
  };
}

/** Paints a scene on a canvas. Its title, legend and notes are left for the page to show as text. */
export function toCanvas(scene: Scene, context: Context, options: CanvasOptions = {}): void {
  const { width, height } = context.canvas;
  const { theme = "light", view = fitView(scene, width, height) } = options;
  context.save();
  context.fillStyle = colorOf("paper", theme);
  context.fillRect(0, 0, view.width, view.height);
  const pen = canvasPen(context);
  renderLayers(pen, scene, view, theme);
  renderLabels(pen, scene, view, theme);
  context.restore();
}

/** Paints the sample of one entry of a scene's legend, in the middle of a box of about 22 by 16. */
export function swatchToCanvas(
  style: Style,
  context: Context,
  {
    width,
    height,
    theme = "light",
  }: { readonly width: number; readonly height: number; readonly theme?: Theme },
): void {
  renderSwatch(canvasPen(context), style, width / 2, height / 2, theme);
}
