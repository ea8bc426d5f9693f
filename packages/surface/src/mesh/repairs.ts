import type { Repair } from "../input.js";

/** How often each kind of fault was mended, and the welding distance that would close the cracks. */
export type Tally = Partial<Record<Fault | "distance", number>>;

/** Faults that stay, and are reported as a kind of repair in other words. */
const KIND_OF = { "unwelded-repeat": "repeated-face", crack: "open-seam" } as const;
type Fault = Repair["kind"] | keyof typeof KIND_OF;

/** In the order of reporting: the verb, one fault, and several if an "s" does not do. */
const WORDS: Record<Fault, readonly [string, string, string?]> = {
  "welded-seam": ["welded", "vertex across a seam", "vertices across seams"],
  "open-seam": [
    "found",
    "boundary vertex that coincides with another; weld to close the seam",
    "boundary vertices that coincide with others; weld to close the seams",
  ],
  crack: [
    "found",
    "boundary edge along a crack that is thin, but wider than the rounding",
    "boundary edges along cracks that are thin, but wider than the rounding",
  ],
  "t-junction": [
    "found",
    "T-junction, a vertex inside a boundary edge; weld to close the seam",
    "T-junctions, vertices inside boundary edges; weld to close the seams",
  ],
  "repeated-vertex": ["mended", "face that repeats a vertex", "faces that repeat a vertex"],
  "repeated-face": ["dropped", "repeated face"],
  "unwelded-repeat": [
    "found",
    "repeated face on vertices of its own; weld to drop it",
    "repeated faces on vertices of their own; weld to drop them",
  ],
  "tangled-face": ["guessed triangles for", "self-crossing face"],
  reoriented: ["reoriented", "face"],
  "non-manifold-edge": ["cut open", "non-manifold edge"],
  "non-orientable-edge": ["cut open", "non-orientable edge"],
  "zero-length-edge": ["collapsed", "zero-length edge"],
  "zero-area-face": ["flipped away", "zero-area face"],
  "non-manifold-vertex": ["split", "non-manifold vertex", "non-manifold vertices"],
};

export function repairsOf(tally: Tally): Repair[] {
  return (Object.keys(WORDS) as Fault[]).flatMap((fault) => {
    const kind = fault === "unwelded-repeat" || fault === "crack" ? KIND_OF[fault] : fault;
    const count = tally[fault] ?? 0;
    const [verb, one, several = `${one}s`] = WORDS[fault];
    const remedy =
      fault === "crack" ? `; weld at the distance ${tally.distance} to close the seam` : "";
    const message = `${verb} ${count} ${count === 1 ? one : several}${remedy}`;
    return count > 0 ? [{ kind, count, message }] : [];
  });
}
