import { fromAddress, toAddress } from "./address.js";
import { DEFAULTS, sourceOf, type State } from "./state.js";

/** Browsers refuse to change the address as often as a slider moves. */
const ADDRESS_DELAY_MS = 200;

/** `isShown` says that the view has already made the change, and has nothing to compute. */
type Listener = (isShown: boolean) => void;

/** States that differ in this are different entries of the browser's history. */
function placeOf({ view, first, second }: State): string {
  return `${view} ${sourceOf(first)} ${sourceOf(second)}`;
}

/** The page's state, mirrored in its address and its history. */
export class Store {
  private readonly listeners: Listener[] = [];
  private timer = 0;

  constructor(public state: State) {
    addEventListener("popstate", () => void this.follow());
  }

  subscribe(listener: Listener): void {
    this.listeners.push(listener);
  }

  /** A change that the user made. Another surface starts without a matrix. */
  update(change: Partial<State>): void {
    const isNew = change.first && sourceOf(change.first) !== sourceOf(this.state.first);
    const state = { ...this.state, ...(isNew && { motion: DEFAULTS.motion }), ...change };
    if (placeOf(state) !== placeOf(this.state)) {
      this.write();
      history.pushState(null, "", toAddress(state));
    }
    this.set(state, false);
  }

  /** A change that the page made, to which Back must not return. */
  correct(change: Partial<State>): void {
    this.set({ ...this.state, ...change }, false);
  }

  /** Records what a view already shows. */
  note(change: Partial<State>): void {
    this.set({ ...this.state, ...change }, true);
  }

  private set(state: State, isShown: boolean): void {
    this.state = state;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.write(), ADDRESS_DELAY_MS);
    for (const listener of this.listeners) listener(isShown);
  }

  private write(): void {
    history.replaceState(null, "", toAddress(this.state));
  }

  private async follow(): Promise<void> {
    clearTimeout(this.timer);
    const { search } = location;
    const state = await fromAddress(search);
    if (search === location.search) this.set(state, false);
  }
}
