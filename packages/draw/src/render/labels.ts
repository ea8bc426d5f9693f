import RBush from "rbush";
import type { Box, Label, Scene } from "../scene/scene.js";
import { colorOf, type Theme } from "../theme.js";
import { type Outline, type Pen, textWidth } from "./pen.js";
import { pixelX, pixelY, type View } from "./view.js";

const SIZES = { side: 12, vertex: 11, caption: 12 } as const;
/** The least size, in pixels, of what a label names. */
export const LEAST_ROOM = 30;

/** Where a label's middle may stand, in pixels from its point, the best first. */
function offsets({ kind, away = 0 }: Label, halfWidth: number): number[][] {
  if (kind !== "vertex") return [[0, kind === "caption" ? 27 : 0]];
  return [away, away + 0.9, away - 0.9].map((angle) => [
    (halfWidth + 7) * Math.cos(angle),
    -14 * Math.sin(angle),
  ]);
}

interface Placed extends Box {
  readonly label: Label;
}

function place(scene: Scene, view: View): Placed[] {
  const taken = new RBush<Placed>();
  const placed: Placed[] = [];
  for (const label of scene.labels) {
    const [x, y] = [pixelX(view, label.x), pixelY(view, label.y)];
    if (!(x >= 0 && y >= 0 && x <= view.width && y <= view.height)) continue;
    const size = SIZES[label.kind];
    const [across, down] = [Math.max(8, textWidth(label.text, size) / 2 + 2), 8];
    const needed = label.kind === "side" ? LEAST_ROOM + 2 * (across - 8) : LEAST_ROOM;
    if (label.room * view.scale < needed) continue;
    const free = offsets(label, across)
      .map(([dx, dy]) => [x + dx, y + dy])
      .map(([u, v]) => ({
        minX: u - across,
        maxX: u + across,
        minY: v - down,
        maxY: v + down,
        label,
      }))
      .find((box) => !taken.collides(box));
    if (!free) continue;
    taken.insert(free);
    placed.push(free);
  }
  return placed;
}

function tracePill(outline: Outline, { minX, minY, maxX, maxY }: Box): void {
  const radius = (maxY - minY) / 2;
  for (let i = 0; i < 22; i++) {
    const angle = (Math.PI * (i < 11 ? i : i - 1)) / 10;
    const x = (i < 11 ? maxX - radius : minX + radius) + radius * Math.sin(angle);
    outline[i === 0 ? "moveTo" : "lineTo"](x, minY + radius - radius * Math.cos(angle));
  }
  outline.closePath();
}

/** Draws the labels that have room, and says whether every side got its letter. */
export function renderLabels(pen: Pen, scene: Scene, view: View, theme: Theme): boolean {
  const paper = colorOf("paper", theme);
  const placed = place(scene, view);
  const pills = placed.filter(({ label }) => label.kind === "side");
  for (const ink of new Set(pills.map(({ label }) => label.ink))) {
    const own = pills.filter(({ label }) => label.ink === ink);
    const paint = { name: "letter", fill: paper, stroke: colorOf(ink, theme), width: 1 };
    pen.shapes(paint, own.length, (outline, i) => tracePill(outline, own[i]));
  }
  for (const { label, minX, minY, maxX, maxY } of placed) {
    const isSide = label.kind === "side";
    pen.text(label.text, (minX + maxX) / 2, (minY + maxY) / 2, {
      size: SIZES[label.kind],
      color: colorOf(label.ink, theme),
      centred: true,
      bold: isSide,
      halo: isSide ? undefined : paper,
    });
  }
  return pills.length === scene.labels.filter(({ kind }) => kind === "side").length;
}
