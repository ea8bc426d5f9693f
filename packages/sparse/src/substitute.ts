import type { Doubles } from "./kernel/memory.js";
import type { Layout } from "./kernel/shapes.js";
import { substitute as substituteInJavaScript } from "./kernel/substitute.js";
import { lendLayout, type Supernodes } from "./supernodes.js";
import { instantiate, type InWebAssembly, OutOfMemory, type Workspace } from "./workspace.js";

type Substitution = (x: Float64Array) => void;

/** L·D·Lᵀ, where L has ones on its diagonal. */
export interface Factor {
  readonly supernodes: Supernodes;
  /** L, in the blocks that `supernodes` describes. */
  readonly values: Float64Array;
  /** The diagonal of D. */
  readonly pivots: Float64Array;
  /** Present if the factor has stayed in the workspace that made it. */
  readonly inPlace?: Substitution;
}

export function substitutionIn(
  space: Workspace,
  layout: Layout,
  values: Doubles,
  pivots: Doubles,
  size: number,
): Substitution {
  const room = space.doubles(size);
  return (x) => {
    const view = space.view(room, size);
    view.set(x);
    space.kernel.substitute(layout, values, pivots, room);
    x.set(view);
  };
}

/** A smaller factor is not worth copying. */
const LEAST_ENTRIES = 2000;
const MOST_COPIES = 4;

/**
 * Copies of the factors last solved with, in one instance. An instance for each factor would use up
 * the few dozen that a browser allows. A copy costs less than it saves in its first solve.
 */
class Copies {
  private substitutions = new WeakMap<Factor, Substitution>();
  private count = 0;

  constructor(private readonly space: InWebAssembly) {}

  /** Undefined if there is no memory for it. */
  of(factor: Factor): Substitution | undefined {
    const { space } = this;
    const known = this.substitutions.get(factor);
    if (known) return known;
    if (this.count++ % MOST_COPIES === 0) {
      space.kernel.reset();
      this.substitutions = new WeakMap();
    }
    try {
      const layout = lendLayout(space, factor.supernodes);
      const [values, pivots] = [space.lendDoubles(factor.values), space.lendDoubles(factor.pivots)];
      const substitution = substitutionIn(space, layout, values, pivots, factor.pivots.length);
      this.substitutions.set(factor, substitution);
      return substitution;
    } catch (error) {
      if (error instanceof OutOfMemory) return undefined;
      throw error;
    }
  }
}

/** Held weakly, so that the memory returns once solving stops. */
let recent: WeakRef<Copies> | undefined;

function copyOf(factor: Factor): Substitution | undefined {
  if (factor.values.length < LEAST_ENTRIES) return undefined;
  let copies = recent?.deref();
  if (!copies) {
    const space = instantiate();
    if (!space) return undefined;
    recent = new WeakRef((copies = new Copies(space)));
  }
  return copies.of(factor);
}

/** Overwrites a right-hand side, given in the factor's order, with the solution. */
export function substitute(factor: Factor, x: Float64Array): void {
  const substitution = factor.inPlace ?? copyOf(factor);
  if (substitution) substitution(x);
  else substituteInJavaScript(factor.supernodes, factor.values, factor.pivots, x);
}
