import { button, el } from "../../ui/dom.js";
import { significant } from "../../ui/words.js";
import type { Hit, ToolResult } from "../../worker/mesh/solid.js";
import type { Tool } from "../../worker/mesh/tools.js";

const TOOLS: Readonly<Record<Tool, { title: string; hint: string; figure: string }>> = {
  path: { title: "Path", hint: "Click two points for the shortest path.", figure: "Distance " },
  distance: {
    title: "Distance",
    hint: "Click a point for the distance from it.",
    figure: "Farthest vertex ",
  },
  decal: {
    title: "Decal",
    hint: "Drag on the mesh to move a decal, and beside it to turn.",
    figure: "Decal of radius ",
  },
  modes: { title: "Eigenfunctions", hint: "", figure: "Eigenvalue " },
};

/** The choice of a tool, what it has been given, and what it found. */
export class Toolbar {
  readonly element: HTMLElement;
  readonly readout = el("p", { class: "readout", role: "status" });
  tool: Tool = "path";
  hits: readonly Hit[] = [];
  /** The first eigenfunction is constant. */
  mode = 1;
  private modes = 0;
  private readonly buttons = Object.entries(TOOLS).map(([tool, { title }]) => ({
    tool,
    element: button(title, () => this.choose(tool as Tool)),
  }));
  private readonly back = button("←", () => this.turnPage(-1), "Previous eigenfunction");
  private readonly forward = button("→", () => this.turnPage(1), "Next eigenfunction");
  private readonly text = el("span");
  private readonly clearButton = button("Clear", () => this.clear());

  constructor(private readonly onChange: () => void) {
    const buttons = this.buttons.map(({ element }) => element);
    this.element = el(
      "div",
      { class: "segments", role: "group", "aria-label": "Tool" },
      ...buttons,
    );
    this.readout.append(this.text, this.back, this.forward, this.clearButton);
    this.show({});
  }

  pick(hit: Hit): void {
    if (this.tool === "modes") return;
    this.hits = this.tool === "path" && this.hits.length === 1 ? [this.hits[0], hit] : [hit];
    this.onChange();
  }

  clear(): void {
    this.hits = [];
    this.onChange();
  }

  private choose(tool: Tool): void {
    this.tool = tool;
    this.hits = this.hits.slice(0, 1);
    this.show({});
    this.onChange();
  }

  private turnPage(way: number): void {
    this.mode = Math.max(0, Math.min(this.modes - 1, this.mode + way));
    this.onChange();
  }

  show({ figure, modes = 0 }: ToolResult): void {
    const { tool, hits } = this;
    this.modes = modes;
    if (modes > 0) this.mode = Math.min(this.mode, modes - 1);
    for (const other of this.buttons) other.element.ariaPressed = String(other.tool === tool);
    this.back.hidden = this.forward.hidden = modes === 0;
    this.back.ariaDisabled = String(this.mode === 0);
    this.forward.ariaDisabled = String(this.mode === modes - 1);
    this.clearButton.hidden = figure === undefined || tool === "modes";
    if (figure === Infinity) this.text.replaceChildren("No path joins these points.");
    else if (figure !== undefined) {
      const name = TOOLS[tool].figure + (modes > 0 ? `${this.mode + 1} of ${modes}: ` : "");
      this.text.replaceChildren(
        name,
        el("strong", {}, significant(figure, tool === "path" ? 9 : 4)),
      );
    } else {
      const isHalfDone = tool === "path" && hits.length === 1;
      this.text.replaceChildren(isHalfDone ? "Now click where it should end." : TOOLS[tool].hint);
    }
  }
}
