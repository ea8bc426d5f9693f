import { el } from "../../ui/dom.js";
import { counted } from "../../ui/words.js";
import type { List } from "../../worker/flat-lists.js";

/** The figures of a picture, as a table under it. */
export class Listing {
  readonly element = el("div", { class: "listing", tabindex: 0, hidden: "" });
  list?: List;

  show(list?: List): void {
    this.list = list;
    this.element.hidden = !list?.rows.length;
    if (!list) return this.element.replaceChildren();
    const line = (tag: "th" | "td", cells: readonly string[]): HTMLElement =>
      el("tr", {}, ...cells.map((cell) => el(tag, {}, cell)));
    const table = el(
      "table",
      {},
      list.omitted > 0 && el("caption", {}, `The JSON has ${counted(list.omitted, "more row")}.`),
      el("thead", {}, line("th", list.columns)),
      el("tbody", {}, ...list.rows.map((row) => line("td", row))),
    );
    this.element.replaceChildren(table);
  }
}
