import type { NetPoint } from "@portalgon/draw";
import { keyOf, titleOf } from "../state.js";
import { Activity } from "../ui/activity.js";
import { button, el } from "../ui/dom.js";
import { Panel } from "../ui/panel.js";
import { stemOf } from "../ui/uploads.js";
import { significant } from "../ui/words.js";
import type { Exploration, Subject } from "../worker/explore.js";
import { ProofMark } from "./proof.js";
import { type Page, switchFor, type View } from "./view.js";
import { WorkCards } from "./work.js";

/** The input's net beside that of its Delaunay cells, with shortest paths and the engines' work. */
export class ExploreView implements View {
  readonly element: HTMLElement;
  private readonly panels = [this.panel(0, "Input"), this.panel(1, "Delaunay tessellation")];
  private readonly work = new WorkCards();
  private readonly proof = new ProofMark();
  private readonly activity = new Activity(
    (refusal) => {
      if (!this.subject) this.clear();
      this.page.blame(refusal);
    },
    () => this.refresh(),
  );
  private readonly readout = el("p", { class: "readout", role: "status" });
  private readonly remarks = el("p", { class: "remarks" });
  private readonly netSwitch: HTMLElement;
  /** What the pictures show, unless they are being replaced. */
  private subject?: Subject;
  private points: readonly NetPoint[] = [];

  constructor(private readonly page: Page) {
    const { store } = page;
    this.netSwitch = switchFor(store, "net", "Unfold to a net");
    this.netSwitch.hidden = true;
    const switches = [
      switchFor(store, "delaunay", "Delaunay edges"),
      switchFor(store, "voronoi", "Voronoi diagram"),
      switchFor(store, "keepFlat", "Keep flat vertices"),
      this.netSwitch,
    ];
    const panels = this.panels.map(({ element }) => element);
    this.element = el(
      "div",
      { class: "explore" },
      el("div", { class: "bar" }, ...switches, this.readout),
      this.remarks,
      el("div", { class: "panels" }, ...panels, this.activity.element),
      this.proof.element,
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
    this.proof.clear();
  }

  private panel(panel: number, title: string): Panel {
    const subject = (): Subject => this.subject!;
    return new Panel(title, {
      onPick: (x, y, reach) => void this.pick(panel, x, y, reach),
      fileName: () => `${stemOf(titleOf(subject().choice))}${panel === 0 ? "" : "-delaunay"}`,
      json: async () => (await this.activity.run("portalgonFile", { ...subject(), panel }))?.value,
    });
  }

  private async solve(): Promise<void> {
    const { first: choice, keepFlat, delaunay, voronoi, net } = this.page.store.state;
    const old = this.subject;
    if (!old || keyOf(old.choice) !== keyOf(choice) || old.keepFlat !== keepFlat) {
      [this.subject, this.points] = [undefined, []];
      this.proof.clear();
      // Pictures of an earlier choice stay, faded, so that the page does not jump.
      this.element.classList.add("stale");
    }
    this.work.expect(choice, keepFlat);
    const request = { choice, keepFlat, delaunay, voronoi, net, points: this.points };
    const done = await this.activity.run("explore", request);
    if (!done) return;
    this.page.found(choice, done.value?.isMesh ?? true);
    if (!done.value) return;
    this.subject = { choice, keepFlat };
    this.render(done.value);
    this.proof.check(this.subject);
    await this.work.measure(choice, keepFlat, done.value.triangles);
  }

  private async pick(panel: number, x: number, y: number, reach: number): Promise<void> {
    if (!this.subject) return;
    const done = await this.activity.run("pointAt", { ...this.subject, panel, x, y, reach });
    if (!done) return;
    const { points } = this;
    if (done.value) this.points = points.length === 1 ? [points[0], done.value] : [done.value];
    this.refresh();
  }

  private clear(): void {
    this.panels.forEach((panel) => panel.clear());
    this.remarks.textContent = this.readout.textContent = "";
  }

  private clearPath(): void {
    this.points = [];
    this.refresh();
  }

  private render({ scenes, facts, remarks, isMesh, length }: Exploration): void {
    this.page.blame();
    this.element.classList.remove("stale");
    this.panels.forEach((panel, i) => panel.showScene(scenes[i], facts[i]));
    this.panels[0].jsonButton.hidden = isMesh;
    this.netSwitch.hidden = !isMesh;
    this.remarks.textContent = remarks.join(" ");
    this.readout.replaceChildren(...this.describePath(length));
  }

  private describePath(length?: number): (string | Node)[] {
    if (this.points.length === 0) return ["Click two points for the shortest path."];
    if (length === undefined) return ["Now click where it should end."];
    const clear = button("Clear", () => this.clearPath());
    if (length === Infinity) return ["No path joins these points.", clear];
    return ["Distance ", el("strong", {}, significant(length, 9)), clear];
  }
}
