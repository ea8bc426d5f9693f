import type { MarkStyle } from "../scene/scene.js";
import { colorOf, type Theme } from "../theme.js";
import type { Outline, Paint } from "./pen.js";

/** How many corners, the first one's angle from straight up in turns, and every second one's depth. */
const SHAPES: Record<MarkStyle["shape"], readonly [number, number, number]> = {
  disc: [20, 0, 1],
  ring: [20, 0, 1],
  triangle: [3, 0, 1],
  wedge: [3, 1 / 2, 1],
  diamond: [4, 0, 1],
  square: [4, 1 / 8, 1],
  star: [10, 0, 0.5],
};

export function traceMark(
  outline: Outline,
  shape: MarkStyle["shape"],
  x: number,
  y: number,
  radius: number,
): void {
  const [most, phase, depth] = SHAPES[shape];
  const corners = most > 10 && radius < 3 ? 8 : most;
  for (let i = 0; i < corners; i++) {
    const angle = 2 * Math.PI * (phase + i / corners);
    const reach = i % 2 === 0 ? radius : radius * depth;
    outline[i === 0 ? "moveTo" : "lineTo"](
      x + reach * Math.sin(angle),
      y - reach * Math.cos(angle),
    );
  }
  outline.closePath();
}

export function markPaint(name: string, style: MarkStyle, theme: Theme, weight: number): Paint {
  const [ink, paper] = [colorOf(style.ink, theme), colorOf("paper", theme)];
  return style.shape === "ring"
    ? { name, fill: paper, stroke: ink, width: 1.5 * weight }
    : { name, fill: ink, stroke: paper, width: weight };
}
