import type { Layer, Scene } from "../scene/scene.js";
import { colorOf, type Theme } from "../theme.js";
import { markPaint, traceMark } from "./marks.js";
import type { Paint, Pen } from "./pen.js";
import { pixelX, pixelY, type View } from "./view.js";

/** Lines and marks have their full weight once a typical side is this many pixels long. */
const ROOMY = 48;
/** Where a typical side is shorter than this, marks on its ends would hide it. */
const NO_ROOM_FOR_MARKS = 7;
const OVERHANG = 12;

function isInView({ points, starts }: Layer, shape: number, view: View): boolean {
  let outside = 0b1111;
  for (let i = starts[shape]; outside !== 0 && i < starts[shape + 1]; i++) {
    const [x, y] = [pixelX(view, points[2 * i]), pixelY(view, points[2 * i + 1])];
    outside &=
      +(x < -OVERHANG) |
      (+(x > view.width + OVERHANG) << 1) |
      (+(y < -OVERHANG) << 2) |
      (+(y > view.height + OVERHANG) << 3);
  }
  return outside === 0;
}

function paintOf({ name, style }: Layer, theme: Theme, weight: number): Paint {
  if (style.kind === "mark") return markPaint(name, style, theme, weight);
  const color = colorOf(style.ink, theme);
  if (style.kind === "area") return { name, fill: color };
  const dash = style.dashed && weight > 0.6 ? [5, 4] : undefined;
  return { name, stroke: color, width: style.width * weight, dash };
}

/** `weight` scales line widths and marks. */
export function renderLayer(pen: Pen, layer: Layer, view: View, theme: Theme, weight = 1): void {
  const { style, points, starts } = layer;
  pen.shapes(paintOf(layer, theme, weight), starts.length - 1, (outline, shape) => {
    if (!isInView(layer, shape, view)) return;
    for (let i = starts[shape]; i < starts[shape + 1]; i++) {
      const [x, y] = [pixelX(view, points[2 * i]), pixelY(view, points[2 * i + 1])];
      if (style.kind === "mark") traceMark(outline, style.shape, x, y, style.radius * weight);
      else if (i === starts[shape]) outline.moveTo(x, y);
      else outline.lineTo(x, y);
    }
    if (style.kind === "area") outline.closePath();
  });
}

export function renderLayers(pen: Pen, scene: Scene, view: View, theme: Theme): void {
  const grain = scene.grain * view.scale;
  const weight = Math.max(0.25, Math.min(1, (grain / ROOMY) ** 0.7));
  for (const kind of ["area", "line", "mark"]) {
    for (const layer of scene.layers) {
      if (layer.style.kind !== kind) continue;
      if (layer.name === "vertex" && grain < NO_ROOM_FOR_MARKS) continue;
      renderLayer(pen, layer, view, theme, layer.style.ink === "path" ? 1 : weight);
    }
  }
}
