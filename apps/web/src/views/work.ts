import type { Report } from "@portalgon/delaunay";
import { type Choice, keyOf } from "../state.js";
import { Activity } from "../ui/activity.js";
import { button, el } from "../ui/dom.js";
import { counted, duration, powerOfTen, sentence } from "../ui/words.js";
import type { PlainWork } from "../worker/work.js";

/** On more triangles, the paper's algorithm waits to be asked. */
const MOST_UNASKED = 100;
const DOUBLE_BITS = 53;

type Text = readonly [headline: string, detail: string];

function plainText(work: PlainWork): Text {
  if (work.kind === "counted")
    return [counted(work.flips, "flip"), "Counted, by making every one."];
  if (work.kind === "stopped") {
    return [
      `more than ${counted(work.flips, "flip")}`,
      "A lower bound: the count was stopped there.",
    ];
  }
  const { flips, winding } = work.sample;
  return [
    `about ${powerOfTen(work.logFlips, 1)} flips`,
    `An estimate, scaled up from ${counted(flips, "flip")} counted at winding ${(10 ** winding).toLocaleString("en")}.`,
  ];
}

function engineText({ report, ms }: { report: Report; ms: number }): Text {
  const numbers = report.precision === DOUBLE_BITS ? "doubles" : `${report.precision}-bit numbers`;
  const cost = `${duration(ms)} in this browser, with ${numbers}.`;
  return report.engine === "flip"
    ? [`${counted(report.flips, "flip")}, ${counted(report.twists, "twist")}`, `Took ${cost}`]
    : [
        `${counted(report.rounds, "round")}, ${counted(report.events, "wave event")}`,
        `Took ${cost}`,
      ];
}

class Card {
  readonly element: HTMLElement;
  private readonly headline = el("p", { class: "headline" });
  private readonly detail = el("p", { class: "detail" });

  constructor(title: string) {
    const attributes = { class: "card", role: "group", "aria-label": title };
    this.element = el("div", attributes, el("h3", {}, title), this.headline, this.detail);
  }

  show(headline: string, ...detail: (string | Node)[]): void {
    this.headline.textContent = headline;
    this.detail.replaceChildren(...detail);
  }
}

/** The work of each engine beside that of plain flipping, in a worker of its own. */
export class WorkCards {
  readonly element: HTMLElement;
  private readonly plain = new Card("Plain flipping");
  private readonly flip = new Card("Flips with twists");
  private readonly paper = new Card("The paper’s algorithm");
  private readonly activity = new Activity(
    ({ message }) => this.current.show("–", sentence(message)),
    () => this.again(),
  );
  private current = this.plain;
  private again = (): void => {};
  private key?: string;

  constructor() {
    const cards = [this.plain, this.flip, this.paper].map(({ element }) => element);
    this.element = el("section", { class: "work", "aria-label": "Work" }, ...cards);
  }

  /** Blanks the figures unless they are those of this surface. */
  expect(choice?: Choice, keepFlat?: boolean): void {
    if (choice && this.key === `${keyOf(choice)} ${keepFlat}`) return;
    this.key = undefined;
    this.activity.abandon();
    for (const card of [this.plain, this.flip, this.paper]) card.show("–");
  }

  async measure(choice: Choice, keepFlat: boolean, triangles: number): Promise<void> {
    if (this.key !== undefined) return;
    this.key = `${keyOf(choice)} ${keepFlat}`;
    const engine = async (name: "flip" | "paper"): Promise<boolean> => {
      this.attend(this[name]);
      const done = await this.activity.run("engineWork", { choice, keepFlat, engine: name });
      if (done) this[name].show(...engineText(done.value));
      return done !== undefined;
    };
    this.again = () => {
      this.expect();
      void this.measure(choice, keepFlat, triangles);
    };
    if (!(await engine("flip"))) return;
    this.attend(this.plain);
    const plain = await this.activity.run("plainWork", choice);
    if (!plain) return;
    this.plain.show(...plainText(plain.value));
    this.again = () => void engine("paper");
    if (triangles <= MOST_UNASKED) this.again();
    else this.paper.show("–", "Slow on so many triangles. ", button("Run it", this.again));
  }

  private attend(card: Card): void {
    this.current = card;
    card.show("–", this.activity.element);
  }
}
