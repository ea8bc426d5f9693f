import { keyOf } from "../state.js";
import { Activity } from "../ui/activity.js";
import { button, el } from "../ui/dom.js";
import { sentence } from "../ui/words.js";
import type { Claim } from "../worker/proof.js";

/** On a larger file, the proof waits to be asked. */
const MOST_UNASKED_BYTES = 500_000;

/** The checker's word on a surface. It has a worker of its own, so no picture waits for it. */
export class ProofMark {
  readonly element = el("div", { class: "proof", role: "group", "aria-label": "Proof" });
  private readonly activity = new Activity(
    ({ message }) => this.show("Not proved", sentence(message)),
    () => void this.prove(),
  );
  private readonly scope = el("span");
  private claim?: Claim;

  /** Proves a claim, unless it is the last one again. A proof does not cover refinement. */
  check(claim: Claim, isRefined: boolean = false): void {
    this.scope.textContent = isRefined ? " before refinement" : "";
    const { choice, keepFlat } = claim;
    const old = this.claim;
    if (old && keyOf(old.choice) === keyOf(choice) && old.keepFlat === keepFlat) return;
    this.clear();
    this.claim = claim;
    if ((choice.upload?.contents.size ?? 0) <= MOST_UNASKED_BYTES) return void this.prove();
    const ask = button("Prove it", () => void this.prove());
    this.show("Not proved", "A proof of so large a file takes a while. ", ask);
  }

  clear(): void {
    this.claim = undefined;
    this.activity.abandon();
    this.element.replaceChildren();
  }

  private async prove(): Promise<void> {
    this.show("Not proved yet", this.activity.element);
    const done = await this.activity.run("proof", this.claim!);
    if (!done) return;
    this.element.replaceChildren(el("strong", { class: "yes" }, "Proved", this.scope), done.value);
  }

  private show(mark: string, ...why: (string | Node)[]): void {
    this.element.replaceChildren(el("strong", {}, mark), ...why);
  }
}
