import { el, svg } from "../../ui/dom.js";
import type { MeshShape } from "../../worker/mesh/shape.js";

type Angles = MeshShape["angles"][number];

const [WIDTH, HEIGHT, AXIS] = [540, 72, 22];
const TICKS = [0, 30, 60, 90, 120, 150, 180];
const SIDE_ROOM = 24;

/** The share of a mesh's corners at each angle, and the least of them. */
export class Histogram {
  readonly element: HTMLElement;
  private readonly least = el("strong");
  private readonly bars = svg("g");

  constructor(title: string) {
    const viewBox = `${-SIDE_ROOM} 0 ${WIDTH + 2 * SIDE_ROOM} ${HEIGHT + AXIS}`;
    const ticks = TICKS.map((degrees) =>
      svg("text", { x: (WIDTH * degrees) / 180, y: HEIGHT + AXIS - 3 }, `${degrees}°`),
    );
    const axis = svg("path", { d: `M0 ${HEIGHT}H${WIDTH}` });
    this.element = el(
      "div",
      { class: "card histogram", role: "group", "aria-label": title },
      el("div", { class: "caption" }, el("h3", {}, title), el("p", {}, "least ", this.least)),
      svg("svg", { viewBox, "aria-hidden": "true" }, this.bars, axis, ...ticks),
    );
  }

  clear(): void {
    this.least.textContent = "";
    this.bars.replaceChildren();
  }

  /** Bars below the angle that was asked for are marked. */
  show({ counts, least }: Angles, minAngle: number): void {
    const [most, step] = [Math.max(...counts), WIDTH / counts.length];
    this.least.textContent = `${Number(least.toPrecision(3))}°`;
    const bars = counts.map((count, i) => {
      // One bad triangle in a million must still be seen.
      const height = count === 0 ? 0 : Math.max(2, (HEIGHT * count) / most);
      const kind = (180 * (i + 1)) / counts.length <= minAngle ? "thin" : "";
      return svg("rect", {
        class: kind,
        x: i * step + 1,
        y: HEIGHT - height,
        width: step - 2,
        height,
      });
    });
    this.bars.replaceChildren(...bars);
  }
}
