import { boundaryOf } from "@portalgon/surface/internal/mesh";
import { next, sideLength, type Triangulation } from "@portalgon/surface/internal/triangulation";

// A prepared mesh is cut open along its non-manifold and non-orientable edges. The sides of such a
// seam share their input vertices, but refinement gives each side new vertices of its own. Left
// so, they would hang together only at points, and ever more weakly as the triangles shrink.

/** The boundary from one input vertex to the next: one side of an edge of the mesh. */
interface Chain {
  /** From the lower of its two ends. */
  readonly labels: number[];
  /** How far along each vertex is, from 0 to 1. */
  readonly places: number[];
}

/** The chains of each edge of the mesh that lies on the boundary of `s`. */
function chainsByEdge(s: Triangulation, inputCount: number): Iterable<Chain[]> {
  const { twin, label } = s;
  const starts: number[] = [];
  const leaving = new Map<number, number>();
  for (const h of boundaryOf(twin)) {
    if (label[h] < inputCount) starts.push(h);
    else leaving.set(label[h], h);
  }
  const edges = new Map<string, Chain[]>();
  for (const start of starts) {
    const labels = [label[start]];
    const lengths = [0];
    for (let h: number | undefined = start; h !== undefined; h = leaving.get(label[next(h)])) {
      labels.push(label[next(h)]);
      lengths.push(lengths.at(-1)! + sideLength(s, h));
    }
    let places = lengths.map((length) => length / lengths.at(-1)!);
    if (labels[0] > labels.at(-1)!) {
      labels.reverse();
      places = places.map((place) => 1 - place).reverse();
    }
    const key = `${labels[0]} ${labels.at(-1)}`;
    (edges.get(key) ?? edges.set(key, []).get(key)!).push({ labels, places });
  }
  return edges.values();
}

/**
 * Closes the seams of an edited mesh: each inserted vertex of a seam is joined, in `standIn`, to the
 * nearest one on the side that has most. Returns the labels of the boundary that is no seam.
 */
export function closeSeams(s: Triangulation, inputCount: number, standIn: Int32Array): number[] {
  const boundary: number[] = [];
  for (const chains of chainsByEdge(s, inputCount)) {
    const [finest, ...others] = chains.sort((a, b) => b.labels.length - a.labels.length);
    if (others.length === 0) for (const label of finest.labels) boundary.push(label);
    for (const { labels, places } of others) {
      for (let i = 1, j = 1; i < labels.length - 1; i++) {
        while (
          j < finest.labels.length - 2 &&
          finest.places[j] + finest.places[j + 1] < 2 * places[i]
        )
          j++;
        standIn[labels[i]] = finest.labels[j];
      }
    }
  }
  return boundary;
}
