import { findTubes, moveFaces, reduceTube } from "@portalgon/tubes/internal";
import type { Regions } from "./regions.js";

/**
 * Replaces each stack of inactive bifaces, glued rim to rim, by one good biface (Proposition 3.2).
 * The paper leaves them as they are. But a tall tube gives up a few bifaces in every round, and the
 * wave of every site on its rims would have to cross them all.
 */
export function mergeStacks({ inactive, precision, tick }: Regions): void {
  const all = moveFaces(inactive.splice(0).flatMap((biface) => [...biface]));
  for (const { faces } of findTubes(all.loops())) {
    const stack = moveFaces(faces);
    if (stack.size > 2) reduceTube(stack, precision, tick);
    inactive.push(stack);
  }
  // A stack that closes up is a torus, which has few sites.
  if (all.size > 0) inactive.push(all);
}
