import { keyOf, titleOf } from "../state.js";
import { Activity } from "../ui/activity.js";
import { button, el } from "../ui/dom.js";
import { Panel } from "../ui/panel.js";
import { stemOf } from "../ui/uploads.js";
import type { Frame } from "../worker/steps.js";
import { Outline } from "./outline.js";
import { PHASES, ROUTINES } from "./routines.js";
import type { Page, View } from "./view.js";

/** How long a frame stays while playing. Waves are a film, and routines are slides. */
const PAUSE_MS = { waves: 160, other: 700 };

/** The paper's algorithm, one routine at a time. */
export class StepsView implements View {
  readonly element: HTMLElement;
  private readonly panel = new Panel("The surface at this step", {
    fileName: () => `${stemOf(titleOf(this.page.store.state.first))}-step-${this.index + 1}`,
  });
  private readonly activity = new Activity(
    (refusal) => {
      this.panel.clear();
      for (const text of [this.position, this.title, this.sentence, this.remarks])
        text.textContent = "";
      this.page.blame(refusal);
    },
    () => void this.go(this.index),
  );
  private readonly position = el("p", { class: "position" });
  private readonly title = el("h2");
  private readonly sentence = el("p", { class: "sentence" });
  private readonly remarks = el("p", { class: "remarks" });
  private readonly outline = new Outline();
  private readonly slider = el("input", { type: "range", min: 0, max: 0, "aria-label": "Step" });
  private readonly back = button("← Back", () => this.jump(this.index - 1));
  private readonly forward = button("Next →", () => this.jump(this.index + 1));
  private readonly play = button("Play", () => this.togglePlay());
  private readonly phases = PHASES.map((phase) =>
    button(phase, () => this.jump(this.startOf(phase))),
  );
  private frames: readonly Frame[] = [];
  private index = 0;
  private key = "";
  private isPlaying = false;
  private timer = 0;

  constructor(private readonly page: Page) {
    this.slider.addEventListener("input", () => this.jump(+this.slider.value));
    const story = el(
      "section",
      { class: "story", "aria-label": "This step" },
      el("div", { class: "phases", role: "group", "aria-label": "Phases" }, ...this.phases),
      el("div", { class: "transport" }, this.back, this.play, this.forward),
      this.slider,
      el("div", { "aria-live": "polite" }, this.position, this.title, this.sentence),
      this.outline.element,
    );
    const panels = el("div", { class: "panels" }, this.panel.element, this.activity.element);
    this.element = el("div", { class: "steps" }, this.remarks, story, panels);
    // A presenter's remote sends Page Up and Page Down.
    addEventListener("keydown", (event) => {
      const way = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1 }[event.key];
      const isTaken = (event.target as Element).closest("input, select, textarea, dialog");
      if (!way || !this.element.isConnected || isTaken || event.defaultPrevented) return;
      if (event.altKey || event.metaKey || event.ctrlKey) return;
      event.preventDefault();
      this.jump(this.index + way);
    });
  }

  refresh(): void {
    const { first, keepFlat } = this.page.store.state;
    const key = `${keyOf(first)} ${keepFlat}`;
    if (key !== this.key) {
      [this.key, this.frames, this.index] = [key, [], 0];
      this.element.classList.add("stale");
    }
    this.setPlaying(false);
    void this.go(this.index);
  }

  leave(): void {
    this.setPlaying(false);
    this.activity.abandon();
  }

  /** −1 if the run has no such phase, as a torus has no caps. */
  private startOf(phase: (typeof PHASES)[number]): number {
    return this.frames.findIndex(({ name }) => ROUTINES[name].phase === phase);
  }

  private jump(index: number): void {
    this.setPlaying(false);
    if (index >= 0 && index < this.frames.length) void this.go(index);
  }

  private setPlaying(isPlaying: boolean): void {
    clearTimeout(this.timer);
    this.isPlaying = isPlaying;
    this.play.textContent = isPlaying ? "Pause" : "Play";
  }

  private togglePlay(): void {
    this.setPlaying(!this.isPlaying && this.frames.length > 0);
    if (this.isPlaying) void this.go((this.index + 1) % this.frames.length);
  }

  private async go(index: number): Promise<void> {
    const { first: choice, keepFlat } = this.page.store.state;
    this.index = index;
    const done = await this.activity.run("step", { choice, keepFlat, index });
    if (!done) return;
    const { frames, scene, remarks } = done.value;
    const { name, round, facts } = frames[(this.index = done.value.index)];
    const { title, phase, sentence } = ROUTINES[name];
    const isLast = this.index === frames.length - 1;
    const rounds = frames.reduce((most, frame) => Math.max(most, frame.round), 0);
    this.frames = frames;
    this.page.blame();
    this.element.classList.remove("stale");
    this.panel.showScene(scene, facts);
    this.position.textContent = `Step ${this.index + 1} of ${frames.length}${round > 0 ? ` · round ${round} of ${rounds}` : ""}`;
    this.outline.mark(name, frames[this.index - 1]?.name);
    this.remarks.textContent = remarks.join(" ");
    this.title.textContent = title;
    this.sentence.textContent = sentence;
    this.slider.max = String(frames.length - 1);
    this.slider.value = String(this.index);
    this.back.ariaDisabled = String(this.index === 0);
    this.forward.ariaDisabled = String(isLast);
    this.phases.forEach((other, i) => {
      other.ariaCurrent = PHASES[i] === phase ? "step" : null;
      other.ariaDisabled = String(this.startOf(PHASES[i]) < 0);
    });
    if (isLast) this.setPlaying(false);
    if (!this.isPlaying) return;
    const pause = PAUSE_MS[name === "waves" ? name : "other"];
    this.timer = window.setTimeout(() => void this.go(this.index + 1), pause);
  }
}
