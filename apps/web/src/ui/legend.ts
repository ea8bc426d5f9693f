import { type Scene, swatchToCanvas } from "@portalgon/draw";
import { forPage } from "./advice.js";
import { el } from "./dom.js";
import { currentTheme, onThemeChange } from "./theme.js";

export type Explained = Pick<Scene, "legend" | "notes">;

const SWATCH = { width: 22, height: 16 };

function item({ style, text }: Scene["legend"][number]): HTMLElement {
  const ratio = Math.ceil(devicePixelRatio);
  const swatch = el("canvas", { width: SWATCH.width * ratio, height: SWATCH.height * ratio });
  const context = swatch.getContext("2d")!;
  context.scale(ratio, ratio);
  swatchToCanvas(style, context, { ...SWATCH, theme: currentTheme() });
  return el("li", {}, swatch, text);
}

/** A picture's legend and notes, as text. */
export class Legend {
  readonly element = el("div", { class: "legend" });
  private parts: readonly Explained[] = [];

  constructor() {
    onThemeChange(() => this.show(this.parts));
  }

  show(parts: readonly Explained[]): void {
    this.parts = parts;
    this.element.replaceChildren(
      el("ul", {}, ...parts.flatMap(({ legend }) => legend).map(item)),
      el(
        "p",
        { class: "notes" },
        parts
          .flatMap(({ notes }) => notes)
          .map(forPage)
          .join(" "),
      ),
    );
  }
}
