import { fitView, type Scene, toCanvas, type View } from "@portalgon/draw";
import { el } from "./dom.js";
import type { Controls } from "./gestures.js";
import { currentTheme, onThemeChange } from "./theme.js";

const [LEAST_ZOOM, MOST_ZOOM] = [0.5, 20_000];
/** A scene that takes longer than this to paint is moved as a bitmap until the hand rests. */
const SLOW_MS = 30;
const REST_MS = 150;
/** A click this near a vertex, in pixels, means the vertex. */
const SNAP = 8;

/** A scene on a canvas, with pan and zoom. */
export class FlatViewer implements Controls {
  readonly canvas = el("canvas");
  private scene?: Scene;
  private magnification = 1;
  /** From the scene's centre, in its own units. */
  private offset = [0, 0];
  private painted?: { readonly view: View; readonly ms: number };
  private frame = 0;
  private rest = 0;

  constructor(
    private readonly stage: HTMLElement,
    private readonly onPick: (x: number, y: number, reach: number) => void,
  ) {
    new ResizeObserver(() => this.paint()).observe(stage);
    onThemeChange(() => this.paint());
  }

  /** Keeps the pan and zoom if the scene is the same net with other things drawn on it. */
  show(scene: Scene): void {
    const frameOf = (s?: Scene): string => JSON.stringify([s?.bounds, s?.grain]);
    if (frameOf(scene) !== frameOf(this.scene)) [this.magnification, this.offset] = [1, [0, 0]];
    this.scene = scene;
    this.paint();
  }

  private view(): View | undefined {
    const { clientWidth, clientHeight } = this.stage;
    if (!this.scene || !this.canvas.isConnected || clientWidth === 0) return undefined;
    const fit = fitView(this.scene, clientWidth, clientHeight);
    const [x, y] = [fit.x + this.offset[0], fit.y + this.offset[1]];
    return { ...fit, x, y, scale: fit.scale * this.magnification };
  }

  private paint(): void {
    const view = this.view();
    if (!view || !this.scene) return;
    const started = performance.now();
    const { canvas } = this;
    canvas.width = Math.round(view.width * devicePixelRatio);
    canvas.height = Math.round(view.height * devicePixelRatio);
    canvas.style.transform = "";
    const context = canvas.getContext("2d")!;
    context.scale(canvas.width / view.width, canvas.height / view.height);
    toCanvas(this.scene, context, { view, theme: currentTheme() });
    this.painted = { view, ms: performance.now() - started };
  }

  private follow(): void {
    cancelAnimationFrame(this.frame);
    clearTimeout(this.rest);
    const [view, { painted }] = [this.view(), this];
    if (!view || !painted || painted.ms < SLOW_MS) {
      this.frame = requestAnimationFrame(() => this.paint());
      return;
    }
    const [dx, dy] = [painted.view.x - view.x, view.y - painted.view.y].map((d) => d * view.scale);
    this.canvas.style.transform = `translate(${dx}px, ${dy}px) scale(${view.scale / painted.view.scale})`;
    this.rest = window.setTimeout(() => this.paint(), REST_MS);
  }

  move(dx: number, dy: number): void {
    const view = this.view();
    if (!view) return;
    this.offset = [this.offset[0] - dx / view.scale, this.offset[1] + dy / view.scale];
    this.follow();
  }

  zoom(factor: number, x: number, y: number): void {
    const before = this.magnification;
    this.magnification = Math.max(LEAST_ZOOM, Math.min(MOST_ZOOM, before * factor));
    const shift = 1 - this.magnification / before;
    this.move(x * shift, y * shift);
  }

  reset(): void {
    [this.magnification, this.offset] = [1, [0, 0]];
    this.follow();
  }

  pick(x: number, y: number): void {
    const view = this.view();
    if (view) this.onPick(view.x + x / view.scale, view.y - y / view.scale, SNAP / view.scale);
  }
}
