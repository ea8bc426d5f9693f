import { button, el } from "../../ui/dom.js";
import type { Hit, ToolResult } from "../../worker/mesh/solid.js";
import type { Tool } from "../../worker/mesh/tools.js";
import { ToolSettings } from "./settings.js";

interface About {
  readonly title: string;
  /** How many clicks it takes before it starts over. */
  readonly clicks: number;
  /** What to say until there is a result, by the number of clicks so far. */
  readonly hints: readonly string[];
}

const TOOLS: Readonly<Record<Tool, About>> = {
  path: {
    title: "Path",
    clicks: 2,
    hints: ["Click two points for the shortest path.", "Now click where it should end."],
  },
  distance: { title: "Distance", clicks: 1, hints: ["Click a point for the distance from it."] },
  tape: {
    title: "Tape",
    clicks: Infinity,
    hints: [
      "Click three or more points round a limb. Drag to turn the mesh.",
      "Go on round the limb, turning the mesh.",
    ],
  },
  systole: {
    title: "Systole",
    clicks: 0,
    hints: ["The shortest loop that cannot shrink to a point."],
  },
  decal: {
    title: "Decal",
    clicks: 1,
    hints: ["Drag on the mesh to move a decal, and beside it to turn."],
  },
  comb: { title: "Comb", clicks: 0, hints: ["The smoothest field of directions."] },
  pattern: {
    title: "Flatten",
    clicks: 0,
    hints: ["The mesh, cut open and laid flat. Less stretch takes longer."],
  },
  modes: { title: "Eigenfunctions", clicks: 0, hints: ["The ways in which the surface vibrates."] },
};

/** The choice of a tool, what it has been given, and what it found. */
export class Toolbar {
  readonly element: HTMLElement;
  readonly readout = el("p", { class: "readout", role: "status" });
  readonly settings = new ToolSettings(() => this.onSwitch());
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
  private readonly undoButton = button("Undo", () => this.setHits(this.hits.slice(0, -1)));
  private readonly clearButton = button("Clear", () => this.clear());

  /** `onChange` follows a click or a page, and `onSwitch` another tool or option. */
  constructor(
    private readonly onChange: () => void,
    private readonly onSwitch: () => void,
  ) {
    const buttons = this.buttons.map(({ element }) => element);
    this.element = el(
      "div",
      { class: "segments", role: "group", "aria-label": "Tool" },
      ...buttons,
    );
    this.readout.append(this.text, this.back, this.forward, this.undoButton, this.clearButton);
    this.show({});
  }

  /** Whether the tool works on the whole mesh, which may take seconds. */
  get isSlow(): boolean {
    return TOOLS[this.tool].clicks === 0;
  }

  /** The hits to mark. A decal would be hidden by its own. */
  get clicks(): readonly Hit[] {
    return this.isSlow || this.tool === "decal" ? [] : this.hits;
  }

  /** Whether the input is drawn without its edges, among which a loop is hard to see. */
  get isBare(): boolean {
    return this.tool === "tape" || this.tool === "systole";
  }

  pick(hit: Hit): void {
    if (this.isSlow) return;
    this.setHits(this.hits.length < TOOLS[this.tool].clicks ? [...this.hits, hit] : [hit]);
  }

  clear(): void {
    if (!this.isSlow) this.setHits([]);
  }

  private setHits(hits: readonly Hit[]): void {
    this.hits = hits;
    this.onChange();
  }

  private choose(tool: Tool): void {
    this.tool = tool;
    this.hits = this.hits.slice(0, tool === "tape" ? 0 : 1);
    this.show({});
    this.onSwitch();
  }

  private turnPage(way: number): void {
    this.mode = Math.max(0, Math.min(this.modes - 1, this.mode + way));
    this.onChange();
  }

  show({ reading, modes = 0 }: ToolResult): void {
    const { tool, hits } = this;
    this.modes = modes;
    if (modes > 0) this.mode = Math.min(this.mode, modes - 1);
    for (const other of this.buttons) other.element.ariaPressed = String(other.tool === tool);
    this.back.hidden = this.forward.hidden = modes === 0;
    this.back.ariaDisabled = String(this.mode === 0);
    this.forward.ariaDisabled = String(this.mode === modes - 1);
    this.clearButton.hidden = hits.length === 0 || this.isSlow;
    this.undoButton.hidden = hits.length === 0 || tool !== "tape";
    this.settings.show(tool);
    const { hints } = TOOLS[tool];
    const [before, figure, after = ""] = reading ?? [
      hints[Math.min(hits.length, hints.length - 1)],
    ];
    this.text.replaceChildren(before, figure ? el("strong", {}, figure) : "", after);
  }
}
