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

  constructor(private readonly store: Store) {}

  isMesh(choice: Choice): boolean | undefined {
    return choice.upload ? this.meshes.get(sourceOf(choice)) : exhibit(choice.name)!.isMesh;
  }

  found(choice: Choice, isMesh: boolean): void {
    this.meshes.set(sourceOf(choice), isMesh);
    this.redirect();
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

  /** Opens a view that the user asked for. */
  open(view: ViewName): void {
    this.remember();
    const { first, net } = this.store.state;
    const isMesh = this.isMesh(first);
    const change = view === "mesh" ? { view, net: false } : { view };
    if (view === "mesh" && isMesh === false) {
      this.store.update({ ...this.last.mesh, ...change });
    } else if (view === "explore" && isMesh && !net) {
      this.store.update({ ...this.last.explore, ...change });
    } else this.store.update(change);
  }
}
