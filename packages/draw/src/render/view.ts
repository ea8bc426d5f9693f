import type { Scene } from "../scene/scene.js";

/** Room round a scene for the letters on its rim, in pixels. */
const MARGIN = 28;
const CAPTION_HEIGHT = 14;

/** A window of `width` by `height` pixels, with the scene's point (x, y) at its centre. */
export interface View {
  readonly width: number;
  readonly height: number;
  readonly x: number;
  readonly y: number;
  /** Pixels to one unit of the scene. */
  readonly scale: number;
}

/** Pixels that a scene needs beyond its bounds, across and down. */
export function margins({ labels }: Scene): [number, number] {
  const below = labels.some(({ kind }) => kind === "caption") ? CAPTION_HEIGHT : 0;
  return [2 * MARGIN, 2 * MARGIN + below];
}

/** The view that shows the whole scene. */
export function fitView(scene: Scene, width: number, height: number): View {
  const { minX, minY, maxX, maxY } = scene.bounds;
  const [across, down] = margins(scene);
  const scale = Math.min(
    Math.max(1, width - across) / (maxX - minX),
    Math.max(1, height - down) / (maxY - minY),
  );
  return {
    width,
    height,
    scale,
    x: (minX + maxX) / 2,
    y: (minY + maxY - (down - across) / scale) / 2,
  };
}

export function pixelX(view: View, x: number): number {
  return view.width / 2 + (x - view.x) * view.scale;
}

export function pixelY(view: View, y: number): number {
  return view.height / 2 - (y - view.y) * view.scale;
}
