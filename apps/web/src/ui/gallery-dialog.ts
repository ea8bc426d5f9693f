import { fitView, type Scene, toCanvas } from "@portalgon/draw";
import { EXHIBITS } from "../gallery.js";
import { Activity } from "./activity.js";
import { button, el } from "./dom.js";
import { currentTheme } from "./theme.js";

const [WIDTH, HEIGHT] = [132, 92];
/** A thumbnail has no letters, so it needs less than a view's margins. */
const SPARE_MARGIN = 40;

/** The gallery as a grid of pictures, which are made when it is first opened. */
export class GalleryDialog {
  readonly element = el("dialog", { class: "gallery", "aria-label": "Gallery" });
  private readonly canvases = EXHIBITS.map(() =>
    el("canvas", { width: 2 * WIDTH, height: 2 * HEIGHT }),
  );
  private readonly activity = new Activity(
    ({ message }) => this.element.append(el("p", { class: "error" }, message)),
    () => void this.paint(),
  );
  private scenes?: readonly Scene[];
  private choose: (name: string) => void = () => {};

  constructor() {
    const tiles = EXHIBITS.map(({ name, title, description }, i) => {
      const tile = button(title, () => {
        this.element.close();
        this.choose(name);
      });
      tile.title = description;
      tile.prepend(this.canvases[i]);
      return tile;
    });
    const close = button("Close", () => this.element.close());
    const head = el(
      "div",
      { class: "head" },
      el("h2", {}, "Gallery"),
      this.activity.element,
      close,
    );
    this.element.append(head, el("div", { class: "tiles" }, ...tiles));
  }

  open(choose: (name: string) => void): void {
    this.choose = choose;
    this.element.showModal();
    void this.paint();
  }

  private async paint(): Promise<void> {
    this.scenes ??= (await this.activity.run("thumbnails", undefined))?.value;
    this.scenes?.forEach((scene, i) => {
      const context = this.canvases[i].getContext("2d")!;
      context.setTransform(2, 0, 0, 2, 0, 0);
      const fit = fitView(scene, WIDTH + SPARE_MARGIN, HEIGHT + SPARE_MARGIN);
      const view = { ...fit, width: WIDTH, height: HEIGHT };
      toCanvas(scene, context, { view, theme: currentTheme() });
    });
  }
}
