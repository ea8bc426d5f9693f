import type { Choice, Switch } from "../state.js";
import type { Store } from "../store.js";
import { checkbox } from "../ui/dom.js";
import type { Refusal } from "../worker/client.js";

/** What a view gets from the page. */
export interface Page {
  readonly store: Store;
  /** Shows a refusal beside the surface that caused it. Without one, clears the last. */
  readonly blame: (refusal?: Refusal) => void;
  /** Says what a surface turned out to be, which may move the page to the view that suits it. */
  readonly found: (choice: Choice, isMesh: boolean) => void;
}

export interface View {
  readonly element: HTMLElement;
  /** Brings the view up to date with the store. */
  refresh(): void;
  /** Stops its work, as another view takes over. */
  leave(): void;
}

/** A checkbox for a switch of the state, which another view may change too. */
export function switchFor(store: Store, key: Switch, text: string): HTMLLabelElement {
  const label = checkbox(text, store.state[key], (checked) => store.update({ [key]: checked }));
  store.subscribe(() => (label.querySelector("input")!.checked = store.state[key]));
  return label;
}
