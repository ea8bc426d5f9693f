import { el } from "../ui/dom.js";
import type { Frame } from "../worker/steps.js";
import { ROUTINES } from "./routines.js";

type Name = Frame["name"];

/** The whole algorithm in a few lines, with the present routine marked. */
export class Outline {
  readonly element: HTMLElement;
  private readonly entries: [Name, HTMLElement][] = [];

  constructor() {
    const line = (...names: Name[]): HTMLElement => {
      const spans = names.map((name) => el("span", {}, ROUTINES[name].title));
      names.forEach((name, i) => this.entries.push([name, spans[i]]));
      return el("p", {}, ...spans.flatMap((span, i) => [i > 0 && "·", span]));
    };
    const loop = (condition: string, ...body: HTMLElement[]): HTMLElement =>
      el("div", {}, el("span", {}, el("em", {}, condition)), el("div", { class: "loop" }, ...body));
    this.element = el(
      "div",
      { class: "outline" },
      line("start", "cutCaps"),
      loop(
        "In rounds, of the order of log(aspect ratio):",
        line("insertVertices", "insertEdges"),
        loop(
          "While anything changes:",
          line("gardening", "simplifyTubes"),
          line("deleteVertices", "insertEdges"),
        ),
      ),
      line("restoreCaps"),
      line("waves", "voronoi"),
      line("delaunay"),
    );
  }

  /** InsertEdges stands in two places, and the routine before it says which is meant. */
  mark(name: Name, before?: Name): void {
    const places = this.entries.filter(([other]) => other === name);
    const [, now] = places.at(before === "insertVertices" ? 0 : -1)!;
    for (const [, span] of this.entries) span.classList.toggle("now", span === now);
  }
}
