import type { Repair } from "../input.js";
import type { Source } from "./source.js";

/** The faults that give a mesh a boundary which its owner does not see. */
const OPENINGS: readonly string[] = [
  "open-seam",
  "t-junction",
  "repeated-face",
  "non-manifold-edge",
  "non-orientable-edge",
];

export function openingsOf(source: Source): Repair[] {
  return source.repairs.filter(({ kind }) => OPENINGS.includes(kind));
}

/** The end of a refusal that a boundary may have caused: what opened the mesh, if anything did. */
export function whyOpen(source: Source): string {
  const messages = openingsOf(source).map(({ message }) => message);
  return messages.length === 0 ? "" : ` (${messages.join("; ")})`;
}

/** For a result that is plain data, and so has the member only where it can matter. */
export function repairsOfMesh(source: Source): { readonly repairs?: readonly Repair[] } {
  return source.kind === "mesh" ? { repairs: source.repairs } : {};
}
