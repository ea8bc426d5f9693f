import { exhibit } from "./gallery.js";
import { type Choice, sourceOf, type State, type ViewName } from "./state.js";
import type { Store } from "./store.js";

/** Keeps meshes in their view and polygons in theirs. What a file holds is known once it is read. */
export class Router {
  private readonly meshes = new Map<string, boolean>();
  /** What each of the two views opens with when the present surface does not suit it. */
  private readonly last: Record<"explore" | "mesh", Partial<State>> = {
    explore: { first: { name: "double-pentagon", winding: 1 } },
    mesh: { first: { name: "flange", winding: 1 }, minAngle: 25 },
  };
  /** A view that the user opened before the surface had been read. */
  private asked?: { readonly view: ViewName; readonly source: string };

  constructor(private readonly store: Store) {}

  isMesh(choice: Choice): boolean | undefined {
    return choice.upload ? this.meshes.get(sourceOf(choice)) : exhibit(choice.name)!.isMesh;
  }

  found(choice: Choice, isMesh: boolean): void {
    this.meshes.set(sourceOf(choice), isMesh);
    const { view } = this.store.state;
    const isAsked = this.asked?.view === view && this.asked.source === sourceOf(choice);
    this.asked = undefined;
    const other = isAsked && this.standIn(view);
    if (other) this.store.correct(other);
    else this.redirect();
  }

  private remember(): void {
    const { first, minAngle, motion } = this.store.state;
    const isMesh = this.isMesh(first);
    if (isMesh) this.last.mesh = { first, minAngle };
    else if (isMesh === false) this.last.explore = { first, motion };
  }

  /** Moves to the view that suits the surface, and says whether it had to. */
  redirect(): boolean {
    this.remember();
    const { view, first, net } = this.store.state;
    const isMesh = this.isMesh(first);
    if ((view !== "explore" && view !== "mesh") || isMesh === undefined) return false;
    const suited = isMesh && !net ? "mesh" : "explore";
    if (suited !== view) this.store.correct({ view: suited });
    return suited !== view;
  }

  /** What a view opens with, if the present surface is known not to suit it. */
  private standIn(view: ViewName): Partial<State> | undefined {
    this.remember();
    const { first, net } = this.store.state;
    const isMesh = this.isMesh(first);
    if (view === "mesh" && isMesh === false) return this.last.mesh;
    return view === "explore" && isMesh && !net ? this.last.explore : undefined;
  }

  /** Opens a view that the user asked for. */
  open(view: ViewName): void {
    const { first } = this.store.state;
    this.asked = this.isMesh(first) === undefined ? { view, source: sourceOf(first) } : undefined;
    this.store.update({ ...this.standIn(view), view, ...(view === "mesh" && { net: false }) });
  }
}
