import RBush from "rbush";
import type { Box, Label, Scene } from "../scene/scene.js";
import { colorOf, type Theme } from "../theme.js";
import { type Outline, type Pen, textWidth } from "./pen.js";
import { pixelX, pixelY, type View } from "./view.js";

const SIZES = { side: 12, vertex: 11, caption: 12 } as const;
/** The least size, in pixels, of what a label names. */
export const LEAST_ROOM = 28;
const HALF_HEIGHT = 8;

/** Where a label's middle may stand, in pixels from its point, the best first. */
function offsets({ kind, away = 0, inset, room }: Label, half: number, scale: number): number[][] {
  /** The nearest place in a direction at which the label's box is `gap` clear of its point. */
  const beside = (angle: number, gap: number): number[] => {
    const [x, y] = [Math.cos(angle), -Math.sin(angle)];
    const reach = Math.min((half + gap) / Math.abs(x), (HALF_HEIGHT + gap) / Math.abs(y));
    return [reach * x, reach * y];
  };
  if (kind === "caption") return [[0, 27]];
  if (kind === "vertex") return [0, 0.9, -0.9].map((turn) => beside(away + turn, 4));
  const [x, y] = inset ? beside(away, 1.5) : [0, 0];
  const slides = room * scale < 2 * LEAST_ROOM ? [0] : [0, 0.2, -0.2];
  return slides
    .map((share) => share * room * scale)
    .map((along) => [x + along * Math.sin(away), y + along * Math.cos(away)]);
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
    const [across, down] = [Math.max(8, textWidth(label.text, size) / 2 + 2), HALF_HEIGHT];
    const needed = label.kind === "side" ? LEAST_ROOM + 2 * (across - 8) : LEAST_ROOM;
    if (label.room * view.scale < needed) continue;
    const free = offsets(label, across, view.scale)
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

/** How many sides have no room for their letters. */
export function missingLetters(scene: Scene, view: View): number {
  const isLetter = ({ kind }: Label): boolean => kind === "side";
  const placed = place(scene, view).map(({ label }) => label);
  return scene.labels.filter(isLetter).length - placed.filter(isLetter).length;
}

/** Draws the labels that have room. */
export function renderLabels(pen: Pen, scene: Scene, view: View, theme: Theme): void {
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
}
