import type { SolidViewer } from "../../solid/viewer.js";
import { Panel } from "../../ui/panel.js";
import type { PatternFormat } from "../../worker/mesh/pattern.js";
import type { ToolResult } from "../../worker/mesh/solid.js";
import { legendOf } from "./picture.js";

const FORMATS: readonly PatternFormat[] = ["svg", "obj", "glb"];
const NO_WEBGL = "This browser cannot draw the pattern, but it can be downloaded.";

/** The mesh laid flat, with its downloads. */
export class PatternPanel extends Panel {
  /** Set once three.js is loaded. It is called only when there is a pattern to draw. */
  makeViewer?: (stage: HTMLElement) => SolidViewer | undefined;
  private solidViewer?: SolidViewer;

  constructor(fileName: () => string, file: (format: PatternFormat) => Promise<Blob | undefined>) {
    const files = Object.fromEntries(FORMATS.map((format) => [format, () => file(format)]));
    super("Flat pattern", { fileName, files });
    this.element.hidden = true;
  }

  show(pattern: ToolResult["pattern"]): void {
    if (!pattern) return this.clear();
    const { solid, facts, notes } = pattern;
    const viewer = (this.solidViewer ??= this.makeViewer?.(this.stage));
    if (!viewer) {
      this.showMessage([NO_WEBGL, ...notes].join(" "), facts);
      return this.element.classList.remove("empty");
    }
    viewer.show(solid);
    viewer.reset();
    this.showViewer(viewer, facts, [{ legend: legendOf(solid), notes }]);
  }
}
