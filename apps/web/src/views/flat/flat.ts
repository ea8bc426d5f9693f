import { DEFAULTS, LONGEST_TIME, type Motion, sourceOf, titleOf } from "../../state.js";
import { Activity } from "../../ui/activity.js";
import { button, el } from "../../ui/dom.js";
import { Panel } from "../../ui/panel.js";
import { stemOf } from "../../ui/uploads.js";
import type { Picture } from "../../worker/flat.js";
import type { Pose } from "../../worker/flat-motion.js";
import type { Page, View } from "../view.js";
import { DomainPanel } from "./domain.js";
import { row, slider, textField } from "./fields.js";
import { Listing } from "./listing.js";
import { MatrixPad } from "./matrix-pad.js";
import { Unfolder } from "./unfolder.js";

/** Units of time that the flow runs in a second. */
const FLOW_SPEED = 0.4;
/** The slider for connections goes by factors of ten: from 1 to this power of it. */
const MOST_DECADES = 3.3;
const DETAILS = ["connections", "vectors", "cylinders"] as const;
const LISTED = ["vectors", "cylinders"] as const;

function showIn(panel: Panel, { scene, facts }: Picture): void {
  if (scene) panel.showScene(scene, facts);
  else panel.showMessage(facts);
}

/** A translation surface under a matrix and the Teichmüller flow, with its connections and cylinders. */
export class FlatView implements View {
  readonly element: HTMLElement;
  private readonly summary = el("p", { class: "verdict", role: "status" });
  private readonly remarks = el("p", { class: "remarks" });
  private readonly offer: HTMLElement;
  private readonly pad = new MatrixPad(() => void this.showCells());
  private readonly time = slider("Time of the flow", [-LONGEST_TIME, LONGEST_TIME, 0.01, 0], () => {
    this.setRunning(false);
    void this.showCells();
  });
  private readonly clock = el("output");
  private readonly play = button("Run", () => this.toggleFlow());
  private readonly count = slider(
    "Number of saddle connections",
    [0, MOST_DECADES, 0.05, 1.7],
    () => void this.showDetails(),
  );
  private readonly direction = ["x", "y"].map((name, i) =>
    textField(`Direction ${name}`, String(1 - i), () => void this.showDetails()),
  );
  private readonly unfolder: Unfolder;
  private readonly listings = { vectors: new Listing(), cylinders: new Listing() };
  private readonly panels = {
    cells: this.panel("Delaunay cells", { json: () => this.file() }),
    connections: this.panel("Saddle connections"),
    vectors: this.panel("Their vectors", {
      onPick: (x, y) => void this.showDetails([x, y]),
      json: async () => this.listings.vectors.list?.json,
    }),
    cylinders: this.panel("Cylinders", { json: async () => this.listings.cylinders.list?.json }),
  };
  private readonly domain = new DomainPanel(
    () => this.fileName("veech"),
    (matrix) => this.move({ ...this.page.store.state.motion, matrix, time: 0 }),
  );
  /** The cells follow a drag in one worker, while the slower pictures wait their turn in another. */
  private readonly quick = new Activity(
    (refusal) => {
      this.clear();
      this.page.blame(refusal);
    },
    () => void this.showCells(),
  );
  private readonly slow = new Activity(
    ({ message }) => this.settleDetails(() => ({ facts: message })),
    () => void this.showDetails(),
  );
  private surfaceKey = "";
  private isBusy = false;
  private isOutdated = false;
  /** Whether the cells are shown, so that there is something to give details of. */
  private hasCells = false;
  /** When the running flow last advanced, in milliseconds. */
  private tick?: number;

  constructor(private readonly page: Page) {
    const { store } = page;
    this.unfolder = new Unfolder(store);
    this.offer = el(
      "div",
      { class: "offer" },
      button("Unfold this surface", () => void this.unfolder.unfold(store.state.first)),
      button("Take the octagon", () => store.update({ first: { name: "octagon", winding: 1 } })),
    );
    const reset = button("Reset", () => this.move(DEFAULTS.motion));
    const settings = el(
      "div",
      { class: "settings" },
      row("Teichmüller flow", this.time, this.clock, this.play, reset),
      row("Connections", this.count),
      row("Direction", ...this.direction, el("small", {}, "before the matrix")),
      this.unfolder.element,
    );
    for (const name of LISTED) this.panels[name].element.append(this.listings[name].element);
    const parts = [this.panels.cells, this.domain, ...DETAILS.map((name) => this.panels[name])];
    const pictures = parts.map(({ element }) => element);
    this.element = el(
      "div",
      { class: "flat" },
      el("div", { class: "bar" }, this.summary, this.offer),
      this.remarks,
      el("div", { class: "card" }, this.pad.element, settings),
      el("div", { class: "panels" }, ...pictures, this.quick.element, this.slow.element),
    );
    this.offer.hidden = true;
  }

  refresh(): void {
    const { first, motion } = this.page.store.state;
    // The same surface at another winding keeps its pictures until they are replaced.
    if (sourceOf(first) !== this.surfaceKey) {
      this.clear();
      this.unfolder.recall(first);
    }
    this.surfaceKey = sourceOf(first);
    this.setMotion(motion);
    this.unfolder.clear();
    if (this.isBusy) this.quick.abandon();
    void this.showCells();
  }

  leave(): void {
    this.setRunning(false);
    this.isOutdated = false;
    [this.quick, this.slow].forEach((activity) => activity.abandon());
    this.unfolder.leave();
    this.domain.clear();
  }

  private panel(title: string, more: Partial<ConstructorParameters<typeof Panel>[1]> = {}): Panel {
    const what = title.toLowerCase().split(" ").at(-1)!;
    return new Panel(title, { fileName: () => this.fileName(what), ...more });
  }

  private fileName(what: string): string {
    return `${stemOf(titleOf(this.page.store.state.first))}-${what}`;
  }

  private clear(): void {
    this.summary.textContent = this.remarks.textContent = "";
    this.offer.hidden = true;
    this.panels.cells.clear();
    this.domain.clear();
    this.settleDetails(() => ({ facts: "" }));
  }

  private move(motion: Motion): void {
    this.setMotion(motion);
    void this.showCells();
  }

  private setMotion({ matrix, time, direction }: Motion): void {
    this.setRunning(false);
    this.pad.matrix = matrix;
    this.time.valueAsNumber = time;
    this.direction.forEach((field, i) => (field.value = direction[i]));
  }

  /** Puts what the controls say in the address, unless another view has taken over. */
  private noteMotion(): void {
    if (!this.element.isConnected) return;
    const { matrix, time } = this.pose();
    const direction = this.direction.map(({ value }) => value);
    this.page.store.note({ motion: { matrix, time, direction } });
  }

  private pose(): Pose {
    const choice = this.page.store.state.first;
    return { choice, matrix: this.pad.matrix, time: this.time.valueAsNumber };
  }

  private setRunning(isRunning: boolean): void {
    this.tick = isRunning ? performance.now() : undefined;
    this.play.textContent = isRunning ? "Pause" : "Run";
  }

  private toggleFlow(): void {
    if (this.time.valueAsNumber >= LONGEST_TIME) this.time.value = "0";
    this.setRunning(this.tick === undefined);
    void this.showCells();
  }

  /** Waits for a frame, and moves the running flow on by the time that has passed. */
  private async advanceFlow(): Promise<void> {
    await new Promise(requestAnimationFrame);
    if (this.tick === undefined) return;
    const step = (FLOW_SPEED * (performance.now() - this.tick)) / 1000;
    this.time.valueAsNumber += Math.max(0.01, Math.min(0.1, step));
    this.setRunning(this.time.valueAsNumber < LONGEST_TIME);
    this.noteMotion();
    this.isOutdated = true;
  }

  /** One job at a time, each with the newest settings, so that every answer is seen during a drag. */
  private async showCells(): Promise<void> {
    this.clock.textContent = `t = ${this.time.valueAsNumber.toFixed(2)}`;
    this.noteMotion();
    this.isOutdated = true;
    if (this.isBusy) return;
    this.isBusy = true;
    this.slow.abandon();
    DETAILS.forEach((name) => this.panels[name].element.classList.add("outdated"));
    while (this.isOutdated) {
      this.isOutdated = false;
      this.hasCells = await this.solveCells();
      if (!this.hasCells) this.setRunning(false);
      if (this.tick !== undefined) await this.advanceFlow();
    }
    this.isBusy = false;
    void this.showDetails();
  }

  private async solveCells(): Promise<boolean> {
    const pose = this.pose();
    this.clock.textContent = `t = ${pose.time.toFixed(2)}`;
    const done = await this.quick.run("flatCells", pose);
    if (!done) return false;
    const { value } = done;
    this.page.blame();
    this.offer.hidden = !value.isCone;
    this.summary.textContent = value.summary;
    this.remarks.textContent = value.remarks.join(" ");
    showIn(this.panels.cells, value);
    if (value.scene) this.domain.show(pose);
    else this.domain.unmark();
    if (value.entries && !this.isOutdated) this.pad.show(value.entries);
    if (!value.scene) this.settleDetails(() => ({ facts: "" }));
    return value.scene !== undefined;
  }

  private async showDetails(pick?: readonly number[]): Promise<void> {
    this.noteMotion();
    if (this.isBusy || !this.hasCells) return;
    const count = Math.round(10 ** this.count.valueAsNumber);
    const direction = this.direction.map(({ value }) => value);
    const done = await this.slow.run("flatDetails", { ...this.pose(), count, direction, pick });
    if (!done) return;
    if (pick) this.direction.forEach((field, i) => (field.value = done.value.direction[i]));
    this.noteMotion();
    this.settleDetails((name) => done.value[name]);
  }

  private settleDetails(pictureOf: (name: (typeof DETAILS)[number]) => Picture): void {
    for (const name of DETAILS) {
      showIn(this.panels[name], pictureOf(name));
      this.panels[name].element.classList.remove("outdated");
    }
    for (const name of LISTED) this.listings[name].show(pictureOf(name).list);
  }

  private async file(): Promise<string | undefined> {
    return this.isBusy ? undefined : (await this.quick.run("flatFile", this.pose()))?.value;
  }
}
