import type { Progress } from "@portalgon/geometry";
import { Dropped, Lane, Refusal } from "../worker/client.js";
import type { Jobs } from "../worker/protocol.js";
import { button, el } from "./dom.js";

/** A worker with its progress bar and its button to cancel. */
export class Activity {
  readonly element = el("div", { class: "activity", "data-state": "idle" });
  private readonly lane = new Lane();
  private readonly text = el("span");
  private readonly bar = el("progress", { "aria-label": "Progress" });
  private readonly stop = button("Cancel", () => this.cancel());
  private latest = 0;

  /** `again` starts over what the user cancelled. */
  constructor(
    private readonly onRefusal: (refusal: Refusal) => void,
    private readonly again: () => void,
    private readonly onCancel: () => void = () => {},
  ) {}

  /** Undefined if the job was refused, cancelled or overtaken by another. */
  async run<Name extends keyof Jobs>(
    name: Name,
    argument: Parameters<Jobs[Name]>[0],
  ): Promise<{ value: Awaited<ReturnType<Jobs[Name]>> } | undefined> {
    const turn = ++this.latest;
    if (this.element.dataset.state !== "busy") this.set("busy", this.bar, this.text, this.stop);
    this.report({ stage: "working", done: 0 });
    try {
      return { value: await this.lane.run(name, argument, (progress) => this.report(progress)) };
    } catch (error) {
      if (error instanceof Refusal) this.onRefusal(error);
      else if (!(error instanceof Dropped)) throw error;
      return undefined;
    } finally {
      if (turn === this.latest) this.set("idle");
    }
  }

  /** Stops without a word, for work that is no longer wanted. */
  abandon(): void {
    this.latest++;
    this.lane.cancel();
    this.set("idle");
  }

  private cancel(): void {
    this.abandon();
    this.onCancel();
    const again = button("Run again", this.again);
    this.set("cancelled", "Cancelled.", again);
    again.focus();
  }

  private set(state: string, ...children: (Node | string)[]): void {
    this.element.dataset.state = state;
    this.element.replaceChildren(...children);
  }

  private report({ stage, done, total }: Progress): void {
    const count = total === undefined && done > 0 ? ` ${done.toLocaleString("en")}` : "";
    this.text.textContent = `${stage[0].toUpperCase()}${stage.slice(1)}…${count}`;
    if (total) this.bar.value = Math.min(1, done / total);
    else this.bar.removeAttribute("value");
  }
}
