import { el, svg } from "../../ui/dom.js";
import { textField } from "./fields.js";

/** The pad shows the plane out to this distance along each axis. */
const REACH = 2.2;
/** Dragged entries are multiples of this, so that simple matrices can be hit exactly. */
const STEP = 0.05;
const ARROWS: Readonly<Record<string, readonly number[]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const IDENTITY = [1, 0, 0, 1];

/** A matrix to type, or to drag by the images of the two unit vectors. */
export class MatrixPad {
  readonly element: HTMLElement;
  private readonly fields = ["a", "b", "c", "d"].map((name, i) =>
    textField(`Matrix entry ${name}`, String(IDENTITY[i]), () => this.onChange()),
  );
  private readonly pad = svg("svg", { viewBox: `${-REACH} ${-REACH} ${2 * REACH} ${2 * REACH}` });
  private readonly square = svg("polygon", { class: "image" });
  private readonly handles = [0, 1].map((column) => this.handleOf(column));
  private entries: readonly number[] = IDENTITY;

  constructor(private readonly onChange: () => void) {
    const lines = [-2, -1, 0, 1, 2].map((k) => `M${k} ${-REACH}V${REACH}M${-REACH} ${k}H${REACH}`);
    this.pad.append(
      svg("path", { class: "grid", d: lines.join("") }),
      this.square,
      ...this.handles,
    );
    this.element = el(
      "div",
      { class: "matrix" },
      this.pad,
      el("div", { class: "entries" }, ...this.fields),
    );
    this.show(IDENTITY);
  }

  get matrix(): readonly string[] {
    return this.fields.map(({ value }) => value);
  }

  /** The handles wait for the values of entries that are expressions. */
  set matrix(entries: readonly string[]) {
    this.fields.forEach((field, i) => (field.value = entries[i]));
    const values = entries.map(Number);
    if (values.every(Number.isFinite)) this.show(values);
  }

  /** Places the handles. Those of a matrix too large for the pad stay at its rim. */
  show(entries: readonly number[]): void {
    const [a, b, c, d] = (this.entries = entries.map((x) => Math.max(-2, Math.min(2, x))));
    this.square.setAttribute("points", `0,0 ${a},${-c} ${a + b},${-c - d} ${b},${-d}`);
    this.handles.forEach((handle, column) => {
      handle.setAttribute("cx", String(this.entries[column]));
      handle.setAttribute("cy", String(-this.entries[column + 2]));
    });
  }

  private handleOf(column: number): SVGElement {
    const name = `Image of ${column === 0 ? "(1, 0)" : "(0, 1)"}`;
    const handle = svg("circle", {
      class: "handle",
      r: 0.2,
      tabindex: 0,
      role: "application",
      "aria-label": `${name}. Drag it, or use the arrow keys.`,
    });
    handle.addEventListener("pointerdown", ({ pointerId }) => handle.setPointerCapture(pointerId));
    handle.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
      if (!handle.hasPointerCapture(pointerId)) return;
      const { left, top, width } = this.pad.getBoundingClientRect();
      const [x, y] = [clientX - left, clientY - top].map((at) => REACH * ((2 * at) / width - 1));
      this.move(column, x, -y);
    });
    handle.addEventListener("keydown", (event) => {
      const arrow = ARROWS[event.key];
      if (!arrow) return;
      event.preventDefault();
      const [x, y] = [this.entries[column], this.entries[column + 2]];
      this.move(column, x + STEP * arrow[0], y + STEP * arrow[1]);
    });
    return handle;
  }

  private move(column: number, ...to: number[]): void {
    const [x, y] = to.map((at) =>
      Number((Math.round(Math.max(-2, Math.min(2, at)) / STEP) * STEP).toFixed(2)),
    );
    const entries = this.entries.with(column, x).with(column + 2, y);
    // A drag passes over the matrices that flatten the surface.
    if (Math.abs(entries[0] * entries[3] - entries[1] * entries[2]) < (STEP * STEP) / 2) return;
    [this.fields[column].value, this.fields[column + 2].value] = [String(x), String(y)];
    this.show(entries);
    this.onChange();
  }
}
