import type { SolidViewer } from "../../solid/viewer.js";
import { keyOf, MOST_ANGLE, type State, titleOf } from "../../state.js";
import { Activity } from "../../ui/activity.js";
import { el } from "../../ui/dom.js";
import { Panel } from "../../ui/panel.js";
import { stemOf } from "../../ui/uploads.js";
import type { MeshShape } from "../../worker/mesh/shape.js";
import type { ToolResult } from "../../worker/mesh/solid.js";
import type { MeshSubject } from "../../worker/mesh/study.js";
import type { Jobs } from "../../worker/protocol.js";
import { ProofMark } from "../proof.js";
import { type Page, switchFor, type View } from "../view.js";
import { Histogram } from "./histogram.js";
import { PatternPanel } from "./pattern.js";
import { legendOf, pictureOf } from "./picture.js";
import { Toolbar } from "./toolbar.js";

const NO_WEBGL = "This browser cannot draw in 3D. “Unfold to a net” shows the mesh flat.";

type Settings = Pick<State, "minAngle" | "voronoi">;

/** A mesh in space beside its intrinsic triangulation, with refinement and the tools. */
export class MeshView implements View {
  readonly element: HTMLElement;
  private readonly panels = [this.panel(0, "Input"), this.panel(1, "Intrinsic triangulation")];
  private readonly histograms = [new Histogram("Angles before"), new Histogram("Angles after")];
  private readonly toolbar = new Toolbar(
    () => void this.update(),
    () => this.switchTask(),
  );
  private readonly pattern = new PatternPanel(
    () => this.fileName("-pattern"),
    (format) => {
      const { options, unit } = this.toolbar.settings;
      return this.fetchFile("meshPatternFile", {
        ...this.shown!.subject,
        ...options,
        unit,
        format,
      });
    },
  );
  private readonly activity = new Activity(
    (refusal) => {
      // A download that is refused leaves the pictures as they are.
      if (this.isWorking && !this.isOutdated) this.retreat();
      this.page.blame(refusal);
    },
    () => this.page.store.update(this.abandoned),
    () => this.retreat(),
  );
  private readonly slider = el("input", { type: "range", min: 0, max: MOST_ANGLE, step: 1 });
  private readonly amount = el("span", { class: "amount" });
  private readonly remarks = el("p", { class: "remarks" });
  private readonly proof = new ProofMark();
  /** Null once it is known that WebGL is missing. */
  private viewers?: readonly SolidViewer[] | null;
  private shown?: {
    readonly key: string;
    readonly subject: MeshSubject & Settings;
    readonly shape: MeshShape;
  };
  /** What was asked for when work last stopped short. */
  private abandoned: Partial<Settings> = {};
  private meshKey = "";
  private isWorking = false;
  private isOutdated = false;
  private isToolAtWork = false;

  constructor(private readonly page: Page) {
    const { store } = page;
    this.slider.setAttribute("aria-label", "Refine to");
    this.slider.addEventListener("input", () => store.update({ minAngle: +this.slider.value }));
    const switches = [
      switchFor(store, "voronoi", "Voronoi diagram"),
      switchFor(store, "net", "Unfold to a net"),
    ];
    const refinement = el("label", { class: "refinement" }, "Refine to", this.slider, this.amount);
    const columns = this.panels.map((panel, i) =>
      el("div", { class: "column" }, panel.element, this.histograms[i].element),
    );
    this.panels[1].element.after(this.pattern.element);
    this.element = el(
      "div",
      { class: "mesh" },
      el("div", { class: "bar" }, refinement, ...switches),
      el("div", { class: "bar" }, this.toolbar.element, this.toolbar.settings.element),
      this.toolbar.readout,
      this.remarks,
      el("div", { class: "panels" }, ...columns, this.activity.element),
      this.proof.element,
    );
    this.element.addEventListener("keydown", ({ key }) => key === "Escape" && this.toolbar.clear());
  }

  refresh(): void {
    const { first } = this.page.store.state;
    this.showAngle();
    if (keyOf(first) !== this.meshKey) {
      [this.meshKey, this.shown, this.toolbar.hits] = [keyOf(first), undefined, []];
      this.element.classList.add("stale");
      this.activity.abandon();
      this.proof.clear();
    }
    void this.update();
  }

  leave(): void {
    this.isOutdated = false;
    this.activity.abandon();
    this.proof.clear();
  }

  private showAngle(): void {
    const { minAngle } = this.page.store.state;
    this.slider.value = String(minAngle);
    this.amount.textContent = this.slider.ariaValueText = minAngle > 0 ? `${minAngle}°` : "off";
  }

  /** Another tool or option: what the last one drew goes at once, and its work is not waited for. */
  private switchTask(): void {
    const isFlat = this.toolbar.tool === "pattern";
    this.pattern.element.hidden = !isFlat;
    for (const { element } of [this.panels[1], ...this.histograms]) element.hidden = isFlat;
    if (this.isToolAtWork) this.activity.abandon();
    if (this.shown) this.render({});
    void this.update();
  }

  /** After work that was cancelled or refused, makes the controls and the pictures agree. */
  private retreat(): void {
    const { store } = this.page;
    this.isOutdated = false;
    this.abandoned = { minAngle: store.state.minAngle, voronoi: store.state.voronoi };
    if (!this.shown) {
      [...this.panels, this.pattern, ...this.histograms].forEach((part) => part.clear());
      this.remarks.textContent = "";
      return this.toolbar.show({});
    }
    const { minAngle, voronoi } = this.shown.subject;
    store.note({ minAngle, voronoi });
    this.showAngle();
    this.render({});
  }

  private fileName(suffix: string): string {
    return stemOf(titleOf(this.shown!.subject.choice)) + suffix;
  }

  /** A download overtakes the work in hand, which is then taken up again. */
  private async fetchFile<Name extends keyof Jobs>(
    name: Name,
    argument: Parameters<Jobs[Name]>[0],
  ): Promise<Awaited<ReturnType<Jobs[Name]>> | undefined> {
    const wasWorking = this.isWorking;
    const done = await this.activity.run(name, argument);
    if (done && wasWorking) void this.update();
    return done?.value;
  }

  private panel(panel: number, title: string): Panel {
    const subject = (): MeshSubject => this.shown!.subject;
    const model = (format: "obj" | "glb") => (): Promise<Blob | undefined> =>
      this.fetchFile("meshModel", { ...subject(), format });
    return new Panel(title, {
      // The viewer reports where the mesh was hit.
      onPick: () => {},
      fileName: () => this.fileName(panel === 0 ? "" : "-intrinsic"),
      json: panel === 1 ? () => this.fetchFile("meshFile", subject()) : undefined,
      files: panel === 1 ? { obj: model("obj"), glb: model("glb") } : undefined,
      scene: () => this.fetchFile("meshNet", { ...subject(), panel }),
    });
  }

  /** One job at a time, so that a drag shows its steps and the worker keeps what it has solved. */
  private async update(): Promise<void> {
    this.isOutdated = true;
    if (this.isWorking) return;
    this.isWorking = true;
    try {
      while (this.isOutdated) {
        this.isOutdated = false;
        if (await this.fetchShape()) await this.applyTool();
      }
    } finally {
      this.isWorking = false;
    }
  }

  private async applyTool(): Promise<void> {
    const { tool, hits, mode, settings } = this.toolbar;
    const request = { ...this.shown!.subject, ...settings.options, tool, hits, mode };
    this.isToolAtWork = true;
    const done = await this.activity.run("meshTool", request);
    this.isToolAtWork = false;
    if (done && this.shown) this.render(done.value);
  }

  /** Whether there is a shape to show. */
  private async fetchShape(): Promise<boolean> {
    const { first: choice, minAngle, voronoi } = this.page.store.state;
    const key = `${keyOf(choice)} ${minAngle} ${voronoi}`;
    if (key === this.shown?.key) return true;
    const done = await this.activity.run("meshShape", { choice, minAngle, voronoi });
    if (done) this.page.found(choice, done.value !== undefined);
    if (!done?.value) return false;
    if (this.viewers === undefined) {
      const { solidViewers } = await import("../../solid/viewer.js");
      const stages = this.panels.map(({ stage }) => stage);
      const isDragged = (): boolean => this.toolbar.tool === "decal";
      this.viewers = solidViewers(stages, { onPick: (hit) => this.toolbar.pick(hit), isDragged });
      this.pattern.makeViewer = (stage) => solidViewers([stage])?.[0];
    }
    if (keyOf(choice) !== this.meshKey) return false;
    const isNew = !this.shown;
    this.shown = { key, subject: { choice, minAngle, voronoi }, shape: done.value };
    if (isNew) this.toolbar.settings.suit(done.value.triangles);
    // The tool may take long, or be refused.
    if (isNew || this.toolbar.isSlow) this.render({}, isNew);
    return true;
  }

  private render(result: ToolResult, isNew: boolean = false): void {
    const { shape, subject } = this.shown!;
    this.panels.forEach((panel, i) => {
      this.histograms[i].show(shape.angles[i], subject.minAngle);
      const viewer = this.viewers?.[i];
      if (!viewer) return panel.showMessage(NO_WEBGL, shape.facts[i]);
      const { solid, notes } = pictureOf(shape, i, result, this.toolbar);
      viewer.show(solid);
      panel.showViewer(viewer, shape.facts[i], [{ legend: legendOf(solid), notes }]);
    });
    this.pattern.show(result.pattern);
    if (isNew) this.viewers?.[0].reset();
    this.page.blame();
    this.element.classList.remove("stale");
    this.remarks.textContent = shape.remarks.join(" ");
    this.proof.check({ ...subject, keepFlat: true, triangulate: true }, subject.minAngle > 0);
    this.toolbar.show(result);
  }
}
