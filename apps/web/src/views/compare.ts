import { titleOf } from "../state.js";
import { Activity } from "../ui/activity.js";
import { el } from "../ui/dom.js";
import { Panel } from "../ui/panel.js";
import { stemOf } from "../ui/uploads.js";
import { type Page, switchFor, type View } from "./view.js";

const SIDES = [
  ["first", "First"],
  ["second", "Second"],
] as const;

/** Whether two surfaces are the same, shown by their Delaunay cells. */
export class CompareView implements View {
  readonly element: HTMLElement;
  private readonly verdict = el("p", { class: "verdict", role: "status" });
  private readonly remarks = el("p", { class: "remarks" });
  private readonly activity = new Activity(
    (refusal) => {
      this.panels.flat().forEach((panel) => panel.clear());
      this.page.blame(refusal);
    },
    () => this.refresh(),
  );
  private readonly panels = SIDES.map(([key, name]) =>
    ["input", "cells"].map((what) => {
      const fileName = (): string => `${stemOf(titleOf(this.page.store.state[key]))}-${what}`;
      return new Panel(`${name}: ${what === "input" ? what : "Delaunay cells"}`, { fileName });
    }),
  );

  constructor(private readonly page: Page) {
    const oriented = switchFor(page.store, "oriented", "Tell mirror images apart");
    const columns = this.panels.map((panels, i) =>
      el("div", { class: "column", "data-side": SIDES[i][0] }, ...panels.map((p) => p.element)),
    );
    this.element = el(
      "div",
      { class: "compare" },
      el("div", { class: "bar" }, this.verdict, oriented),
      this.remarks,
      el("div", { class: "panels" }, ...columns, this.activity.element),
    );
  }

  refresh(): void {
    void this.compare();
  }

  leave(): void {
    this.activity.abandon();
  }

  private async compare(): Promise<void> {
    const { first, second, oriented } = this.page.store.state;
    this.element.classList.add("stale");
    this.verdict.replaceChildren();
    this.remarks.replaceChildren();
    const done = await this.activity.run("compare", { choices: [first, second], oriented });
    if (!done) return;
    const { isometric, reason, sides } = done.value;
    this.page.blame();
    this.element.classList.remove("stale");
    const word = el(
      "strong",
      { class: isometric ? "yes" : "no" },
      isometric ? "Isometric" : "Not isometric",
    );
    this.verdict.replaceChildren(word, ` ${reason[0].toUpperCase()}${reason.slice(1)}.`);
    this.remarks.textContent = sides
      .flatMap(({ remarks }, i) =>
        remarks.length > 0 ? [`${SIDES[i][1]} surface.`, ...remarks] : [],
      )
      .join(" ");
    sides.forEach(({ scenes, facts }, i) =>
      this.panels[i].forEach((panel, k) => {
        if (scenes) panel.showScene(scenes[k], facts[k]);
        else panel.showMessage("Too many triangles to show as a net here.", facts[k]);
      }),
    );
  }
}
