import type { Scene } from "@portalgon/draw";
import { overlay } from "@portalgon/draw/internal";
import type { SolidViewer } from "../solid/viewer.js";
import { keyOf, type Switch, titleOf } from "../state.js";
import { Activity } from "../ui/activity.js";
import { button, checkbox, el } from "../ui/dom.js";
import { Panel } from "../ui/panel.js";
import { stemOf } from "../ui/uploads.js";
import type { Click, Exploration, Measurement, Subject } from "../worker/explore.js";
import type { Page, View } from "./view.js";
import { WorkCards } from "./work.js";

const NO_WEBGL = "This browser cannot draw in 3D, so meshes are shown as nets.";

/** The input beside its Delaunay tessellation, with shortest paths and the engines' work. */
export class ExploreView implements View {
  readonly element: HTMLElement;
  private readonly panels = [this.panel(0, "Input"), this.panel(1, "Delaunay tessellation")];
  private readonly work = new WorkCards();
  private readonly activity = new Activity(
    (refusal) => this.page.blame(refusal),
    () => this.refresh(),
  );
  private readonly readout = el("p", { class: "readout", role: "status" });
  private readonly remarks = el("p", { class: "remarks" });
  private readonly netSwitch: HTMLElement;
  /** Null once it is known that WebGL is missing. */
  private solids?: readonly SolidViewer[] | null;
  private shown?: { readonly subject: Subject; readonly exploration: Exploration };
  private isCurrent = false;
  private clicks: readonly Click[] = [];
  private measurement?: Measurement;

  constructor(private readonly page: Page) {
    const { store } = page;
    const toggle = (key: Switch, text: string): HTMLElement =>
      checkbox(text, store.state[key], (checked) => store.update({ [key]: checked }));
    this.netSwitch = toggle("net", "Unfold to a net");
    this.netSwitch.hidden = true;
    const switches = [
      toggle("delaunay", "Delaunay edges"),
      toggle("voronoi", "Voronoi diagram"),
      toggle("keepFlat", "Keep flat vertices"),
      this.netSwitch,
    ];
    const panels = this.panels.map(({ element }) => element);
    this.element = el(
      "div",
      { class: "explore" },
      el("div", { class: "bar" }, ...switches, this.readout),
      el("div", { class: "panels" }, ...panels, this.activity.element),
      this.remarks,
      this.work.element,
    );
    this.element.addEventListener("keydown", ({ key }) => key === "Escape" && this.clearPath());
  }

  refresh(): void {
    void this.solve();
  }

  leave(): void {
    this.activity.abandon();
    this.work.expect();
  }

  private panel(panel: number, title: string): Panel {
    const subject = (): Subject => this.shown!.subject;
    return new Panel(title, {
      onPick: (x, y, reach) => void this.pick({ panel, x, y, reach }),
      fileName: () => `${stemOf(titleOf(subject().choice))}${panel === 0 ? "" : "-delaunay"}`,
      json: async () => (await this.activity.run("portalgonFile", { ...subject(), panel }))?.value,
      scene: async () => {
        const { delaunay, voronoi } = this.page.store.state;
        const request = { ...subject(), net: true, delaunay, voronoi };
        return (await this.activity.run("explore", request))?.value.pictures[panel] as Scene;
      },
    });
  }

  private async solve(): Promise<void> {
    const { state } = this.page.store;
    const { first: choice, keepFlat, delaunay, voronoi } = state;
    const subject = { choice, keepFlat, net: state.net || this.solids === null };
    const isSame = ({ subject: old }: NonNullable<typeof this.shown>): boolean =>
      keyOf(old.choice) === keyOf(choice) && old.keepFlat === keepFlat && old.net === subject.net;
    if (!this.shown || !isSame(this.shown)) [this.clicks, this.measurement] = [[], undefined];
    this.setCurrent(false);
    this.work.expect(choice, keepFlat);
    const done = await this.activity.run("explore", { ...subject, delaunay, voronoi });
    if (!done) return;
    const exploration = done.value;
    if ("mesh" in exploration.pictures[0] && !this.solids) {
      const { solidViewers } = await import("../solid/viewer.js");
      const stages = this.panels.map(({ stage }) => stage);
      this.solids ??= solidViewers(stages, (place) => void this.pick(place));
      if (this.page.store.state !== state) return;
      if (!this.solids) return this.solve();
    }
    this.shown = { subject, exploration };
    this.page.blame();
    this.setCurrent(true);
    this.render();
    await this.work.measure(choice, keepFlat, exploration.triangles);
  }

  /** Pictures of an earlier choice stay, faded, so that the page does not jump. */
  private setCurrent(isCurrent: boolean): void {
    this.isCurrent = isCurrent;
    this.element.classList.toggle("stale", !isCurrent);
  }

  private async pick(click: Click): Promise<void> {
    if (!this.isCurrent) return;
    const before = this.clicks;
    const clicks = (this.clicks = before.length === 1 ? [before[0], click] : [click]);
    const done = await this.activity.run("route", { ...this.shown!.subject, clicks });
    if (this.clicks !== clicks) return;
    if (!done?.value) return void (this.clicks = before);
    this.measurement = done.value;
    this.page.blame();
    this.render();
  }

  private clearPath(): void {
    [this.clicks, this.measurement] = [[], undefined];
    if (this.shown) this.render();
  }

  private render(): void {
    const { pictures, facts, remarks, isMesh } = this.shown!.exploration;
    this.panels.forEach((panel, i) => {
      const [picture, path] = [pictures[i], this.measurement?.drawings[i]];
      if ("mesh" in picture) {
        const curves = path && "segments" in path ? [...picture.curves, path] : picture.curves;
        const viewer = this.solids![i];
        panel.showViewer(viewer, facts[i], viewer.show({ ...picture, curves }));
      } else panel.showScene(path && "layers" in path ? overlay(picture, path) : picture, facts[i]);
    });
    this.panels[0].jsonButton.hidden = isMesh;
    this.netSwitch.hidden = !isMesh || this.solids === null;
    const isFlattened = isMesh && this.solids === null;
    this.remarks.textContent = [...remarks, ...(isFlattened ? [NO_WEBGL] : [])].join(" ");
    this.readout.replaceChildren(...this.describePath());
  }

  private describePath(): (string | Node)[] {
    if (!this.measurement) return ["Click two points for the shortest path."];
    const { length } = this.measurement;
    if (length === undefined) return ["Now click where it should end."];
    const clear = button("Clear", () => this.clearPath());
    if (length === "Infinity") return ["No path joins these points.", clear];
    return ["Distance ", el("strong", {}, length), clear];
  }
}
