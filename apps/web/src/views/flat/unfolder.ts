import { type Choice, titleOf } from "../../state.js";
import type { Store } from "../../store.js";
import { Activity } from "../../ui/activity.js";
import { el } from "../../ui/dom.js";
import { uploadOfText } from "../../ui/uploads.js";
import { row, textField } from "./fields.js";

/** The right triangle with an angle of π/8, which unfolds to the regular octagon. */
const EXAMPLE = "(0, 0), (1, 0), (1, tan(pi/8))";
/** A table's cover is named by what was typed, so that results say whose they are. */
const TABLE = "Unfolded table ";

/** Unfolds a typed billiard table or a cone surface, and makes the cover the page's surface. */
export class Unfolder {
  readonly element: HTMLElement;
  private readonly table = textField("Corners of a billiard table", EXAMPLE, () => {});
  private readonly error = el("p", { class: "error", role: "alert" });
  private readonly activity = new Activity(
    ({ message }) =>
      (this.error.textContent = `Not unfolded, so the surface is unchanged: ${message}`),
    () => void this.unfold(this.last),
  );
  private last: string | Choice = EXAMPLE;

  constructor(private readonly store: Store) {
    this.table.title = this.table.placeholder = "Corners (0, 0), (1, 0), (0, 1), or angles 1, 2, 7";
    const line = row("Billiard table", this.table, el("button", {}, "Unfold"));
    this.element = el("form", {}, line, this.error, this.activity.element);
    this.element.addEventListener("submit", (event) => {
      event.preventDefault();
      void this.unfold(this.table.value);
    });
  }

  async unfold(what: string | Choice): Promise<void> {
    this.last = what;
    this.clear();
    const done = await this.activity.run("unfoldedFile", what);
    if (!done) return;
    const name =
      typeof what === "string" ? TABLE + what : `Unfolded ${titleOf(what).toLowerCase()}`;
    const upload = uploadOfText(done.value, name);
    this.store.update({ first: { ...this.store.state.first, upload } });
  }

  /** Puts back the table that a surface was unfolded from, if any. */
  recall(choice: Choice): void {
    const title = titleOf(choice);
    if (title.startsWith(TABLE)) this.table.value = title.slice(TABLE.length);
  }

  clear(): void {
    this.error.textContent = "";
  }

  leave(): void {
    this.activity.abandon();
  }
}
