import { keyOf } from "../../state.js";
import { Activity } from "../../ui/activity.js";
import { button } from "../../ui/dom.js";
import { Panel } from "../../ui/panel.js";
import { sentence } from "../../ui/words.js";
import type { Pose } from "../../worker/flat-motion.js";
import type { Click, Domain, Search } from "../../worker/veech.js";

/** A click is taken to this part of its reach, which is about a pixel. */
const PRECISION = 1 / 8;

/** The fundamental domain of the Veech group, searched for in a worker of its own. */
export class DomainPanel {
  readonly element: HTMLElement;
  private readonly panel: Panel;
  private readonly activity = new Activity(
    ({ message }) => this.panel.showMessage(sentence(message), this.domain?.facts),
    () => void this.search(this.isLong),
  );
  private readonly more = button("Search longer", () => void this.search(true));
  private isLong = false;
  private isMarked = false;
  private isBusy = false;
  private isOutdated = false;
  private click?: Click;
  private pose?: Pose;
  private domain?: Domain;

  constructor(
    fileName: () => string,
    private readonly onMove: (matrix: readonly string[]) => void,
  ) {
    this.panel = new Panel("Veech group", {
      fileName,
      onPick: (x, y, reach) => this.pick(x, y, reach),
      json: async () => this.domain?.json,
    });
    this.element = this.panel.element;
    this.more.className = "more";
    this.element.append(this.more, this.activity.element);
    this.forget();
  }

  /** Marks the pose's matrix. Another surface starts another search. */
  show(pose: Pose): void {
    const isNew = !this.pose || keyOf(this.pose.choice) !== keyOf(pose.choice);
    [this.pose, this.isMarked] = [pose, true];
    void (isNew ? this.search(false) : this.update());
  }

  /** Leaves the domain without a mark, while the matrix is refused. */
  unmark(): void {
    this.isMarked = false;
    void this.update();
  }

  clear(): void {
    this.pose = undefined;
    this.activity.abandon();
    this.forget();
  }

  private forget(): void {
    this.domain = this.click = undefined;
    this.more.hidden = true;
    this.panel.clear();
  }

  private request(): Pose & Search {
    return { ...this.pose!, isLong: this.isLong };
  }

  private async search(isLong: boolean): Promise<void> {
    this.isLong = isLong;
    this.forget();
    const done = await this.activity.run("veechDomain", this.request());
    if (!done) return;
    this.domain = done.value;
    this.more.hidden = done.value.isDecided || isLong;
    await this.update();
  }

  /** One job at a time: to overtake one may end the worker, and lose the domain that it keeps. */
  private async update(): Promise<void> {
    this.isOutdated = true;
    if (this.isBusy) return;
    this.isBusy = true;
    while (this.isOutdated && this.domain) {
      const { click } = this;
      [this.isOutdated, this.click] = [false, undefined];
      await (click ? this.move(click) : this.draw(this.domain));
    }
    this.isBusy = false;
  }

  private async draw({ scene, facts }: Domain): Promise<void> {
    if (!this.isMarked) return this.panel.showScene(scene, facts);
    const done = await this.activity.run("veechMarks", this.request());
    if (!done) return;
    const marked = {
      layers: [...scene.layers, ...done.value.layers],
      legend: [...done.value.legend, ...scene.legend],
      notes: [...scene.notes, "Click a point to move the surface there."],
    };
    this.panel.showScene({ ...scene, ...marked }, facts);
  }

  private async move(click: Click): Promise<void> {
    const done = await this.activity.run("veechMatrix", { ...this.request(), ...click });
    if (done) this.onMove(done.value);
  }

  private pick(x: number, y: number, reach: number): void {
    if (y <= 0) return;
    this.click = { point: [x, y], step: PRECISION * reach };
    void this.update();
  }
}
