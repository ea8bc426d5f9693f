import type { Store } from "../state.js";
import type { Refusal } from "../worker/client.js";

/** What a view gets from the page. */
export interface Page {
  readonly store: Store;
  /** Shows a refusal beside the surface that caused it. Without one, clears the last. */
  readonly blame: (refusal?: Refusal) => void;
}

export interface View {
  readonly element: HTMLElement;
  /** Brings the view up to date with the store. */
  refresh(): void;
  /** Stops its work, as another view takes over. */
  leave(): void;
}
