import type { PatternOptions } from "@portalgon/fields";
import { checkbox, el } from "../../ui/dom.js";
import type { Tool, ToolOptions } from "../../worker/mesh/tools.js";

const SYMMETRIES = [
  ["1", "1: vectors"],
  ["2", "2: lines"],
  ["4", "4: crosses"],
  ["6", "6: stars"],
];
const STRETCHES = ["1.2", "1.5", "2", "4", "1000"].map((factor) => [factor, `${factor}×`]);
const UNITS = ["mm", "cm", "m", "in"].map((unit) => [unit, `1 ${unit}`]);
/** Each round of cuts solves the whole mesh again, so a larger one starts with the loosest limit. */
const MOST_TRIANGLES = 20_000;

function menu(name: string, entries: readonly string[][], usual: string): HTMLSelectElement {
  const options = entries.map(([value, text]) => el("option", { value }, text));
  return Object.assign(el("select", { "aria-label": name }, ...options), { value: usual });
}

function labelled(select: HTMLSelectElement): HTMLElement {
  return el("label", {}, select.getAttribute("aria-label")!, select);
}

/** The options of the tools. Only those of the chosen tool are seen. */
export class ToolSettings {
  readonly element: HTMLElement;
  private isPinned = false;
  private isStretchChosen = false;
  private readonly symmetry = menu("Symmetry", SYMMETRIES, "2");
  private readonly stretch = menu("Stretch at most", STRETCHES, "2");
  private readonly units = menu("Unit in the SVG", UNITS, "mm");
  private readonly controls: readonly (readonly [Tool, HTMLElement])[];

  constructor(onChange: () => void) {
    const pin = checkbox("Pin the first point", this.isPinned, (checked) => {
      this.isPinned = checked;
      onChange();
    });
    for (const select of [this.symmetry, this.stretch]) select.addEventListener("change", onChange);
    this.stretch.addEventListener("change", () => (this.isStretchChosen = true));
    this.controls = [
      ["tape", pin],
      ["comb", labelled(this.symmetry)],
      ["pattern", labelled(this.stretch)],
      ["pattern", labelled(this.units)],
    ];
    this.element = el("div", { class: "settings" }, ...this.controls.map(([, control]) => control));
  }

  get options(): ToolOptions {
    return {
      isPinned: this.isPinned,
      symmetry: +this.symmetry.value,
      maxStretch: +this.stretch.value,
    };
  }

  get unit(): PatternOptions["unit"] {
    return this.units.value as PatternOptions["unit"];
  }

  /** For a mesh that was just opened. */
  suit(triangles: number): void {
    if (!this.isStretchChosen) this.stretch.value = triangles > MOST_TRIANGLES ? "1000" : "2";
  }

  show(tool: Tool): void {
    for (const [owner, control] of this.controls) control.hidden = owner !== tool;
  }
}
