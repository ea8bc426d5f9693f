import { type Scene, toSvg } from "@portalgon/draw";
import { button, download, el } from "./dom.js";
import { FlatViewer } from "./flat-viewer.js";
import { type Controls, listenToGestures, ZOOM_STEP } from "./gestures.js";
import { type Explained, Legend } from "./legend.js";
import { currentTheme } from "./theme.js";

const KEYS = "Arrow keys move it, plus and minus zoom, 0 resets";

export interface Viewer extends Controls {
  readonly canvas: HTMLCanvasElement;
}

export interface PanelOptions {
  /** In the scene's units. `reach` is how near a click must be to mean a vertex. */
  readonly onPick?: (x: number, y: number, reach: number) => void;
  /** The name of downloads, without extension. */
  readonly fileName: () => string;
  /** What to save as SVG when the panel shows no scene of its own. */
  readonly scene?: () => Promise<Scene | undefined>;
  readonly json?: () => Promise<string | undefined>;
  /** More downloads, by extension. An SVG among them takes the place of the scene's. */
  readonly files?: Readonly<Record<string, () => Promise<Blob | undefined>>>;
}

/** A titled picture with pan, zoom, a legend and downloads. */
export class Panel {
  readonly element: HTMLElement;
  readonly stage: HTMLElement;
  readonly jsonButton = button(
    "JSON",
    () => void this.save("json", () => this.jsonFile()),
    "Download JSON",
  );
  private readonly facts = el("p", { class: "facts" });
  private readonly legend = new Legend();
  private readonly flat: FlatViewer;
  private viewer?: Viewer;
  private scene?: Scene;

  constructor(
    private readonly title: string,
    private readonly options: PanelOptions,
  ) {
    const keys = options.onPick ? `${KEYS}, Enter picks the point at the centre` : KEYS;
    const label = `${title}. ${keys}.`;
    this.stage = el("div", {
      class: "stage",
      tabindex: 0,
      role: "application",
      "aria-label": label,
    });
    this.stage.classList.toggle("pickable", options.onPick !== undefined);
    this.flat = new FlatViewer(this.stage, options.onPick ?? (() => {}));
    const controls: Controls = {
      move: (dx, dy, slide) => this.viewer?.move(dx, dy, slide),
      zoom: (factor, x, y) => this.viewer?.zoom(factor, x, y),
      reset: () => this.viewer?.reset(),
      pick: (x, y) => this.viewer?.pick(x, y),
      grabs: (x, y) => this.viewer?.grabs?.(x, y) ?? false,
    };
    listenToGestures(this.stage, controls);
    const tools = el(
      "div",
      { class: "tools" },
      button("−", () => controls.zoom(1 / ZOOM_STEP, 0, 0), "Zoom out"),
      button("+", () => controls.zoom(ZOOM_STEP, 0, 0), "Zoom in"),
      button("Fit", controls.reset, "Fit the picture"),
      !options.files?.svg &&
        button("SVG", () => void this.save("svg", () => this.svgFile()), "Download SVG"),
      options.json && this.jsonButton,
      ...Object.entries(options.files ?? {}).map(([extension, make]) => {
        const format = extension.toUpperCase();
        return button(format, () => void this.save(extension, make), `Download ${format}`);
      }),
    );
    const head = el("div", { class: "head" }, el("h2", {}, title), tools, this.facts);
    const attributes = { class: "panel empty", "aria-label": title };
    this.element = el("section", attributes, head, this.stage, this.legend.element);
  }

  showScene(scene: Scene, facts: string): void {
    this.showViewer(this.flat, facts, [scene]);
    this.flat.show((this.scene = scene));
  }

  showViewer(viewer: Viewer, facts: string, explained: readonly Explained[]): void {
    if (viewer !== this.viewer) this.stage.replaceChildren(viewer.canvas);
    this.set(viewer, facts, explained);
  }

  showMessage(message: string, facts: string = ""): void {
    this.stage.replaceChildren(el("p", {}, message));
    this.set(undefined, facts, []);
  }

  clear(): void {
    this.showMessage("");
  }

  private set(viewer: Viewer | undefined, facts: string, explained: readonly Explained[]): void {
    [this.viewer, this.scene] = [viewer, undefined];
    this.element.classList.toggle("empty", !viewer);
    this.facts.textContent = facts;
    this.legend.show(explained);
  }

  private async save(extension: string, make: () => Promise<Blob | undefined>): Promise<void> {
    const name = this.options.fileName();
    const file = await make();
    if (file) download(`${name}.${extension}`, file);
  }

  private async svgFile(): Promise<Blob | undefined> {
    const scene = this.scene ?? (await this.options.scene?.());
    if (!scene) return undefined;
    const svg = toSvg({ ...scene, title: this.title }, { theme: currentTheme() });
    return new Blob([svg], { type: "image/svg+xml" });
  }

  private async jsonFile(): Promise<Blob | undefined> {
    const text = await this.options.json?.();
    return text ? new Blob([text], { type: "application/json" }) : undefined;
  }
}
