import type { DoublePoint } from "@portalgon/surface/internal/triangulation";
import type { Corners } from "@portalgon/intrinsic/internal";
import { ALONG, BASE, BELOW, lengthThrough, STRIDE } from "./windows.js";

/** Some windows that entered a triangle by its side `side`. */
export interface Run {
  readonly side: number;
  readonly fields: Float64Array;
  readonly start: number;
  readonly end: number;
}

/**
 * The least length through some windows to any point of their triangle, which is laid at `corners`.
 * A contour asks for thousands of points that lie close together, so this allocates nothing, and
 * tries the last winner first.
 */
export function leastLength(runs: readonly Run[], corners: Corners): (p: DoublePoint) => number {
  const laid = corners as readonly DoublePoint[];
  /** For each side: its tail, its unit vector, and the point in its frame. */
  const frames = new Float64Array(18);
  laid.forEach(({ x, y }, i) => {
    const [dx, dy] = [laid[(i + 1) % 3].x - x, laid[(i + 1) % 3].y - y];
    const length = Math.sqrt(dx * dx + dy * dy);
    frames.set([x, y, dx / length, dy / length], 6 * i);
  });
  let winner: Run | undefined;
  let winnerAt = 0;
  return (p) => {
    for (let i = 0; i < 18; i += 6) {
      const dx = p.x - frames[i];
      const dy = p.y - frames[i + 1];
      frames[i + 4] = dx * frames[i + 2] + dy * frames[i + 3];
      frames[i + 5] = dy * frames[i + 2] - dx * frames[i + 3];
    }
    let least = Infinity;
    const first = winner;
    const firstAt = winnerAt;
    if (first) {
      least = lengthThrough(
        first.fields,
        firstAt,
        frames[6 * first.side + 4],
        frames[6 * first.side + 5],
      );
    }
    for (let r = 0; r < runs.length; r++) {
      const run = runs[r];
      const { fields, end } = run;
      const x = frames[6 * run.side + 4];
      const y = frames[6 * run.side + 5];
      for (let at = run.start; at < end; at += STRIDE) {
        // No way through a window is shorter than the straight line from its source.
        const room = least - fields[at + BASE];
        const along = fields[at + ALONG];
        const below = fields[at + BELOW];
        if (below < 0) {
          if (room <= x * along - y * below) continue;
        } else if (room <= 0 || room * room <= (x - along) ** 2 + (y + below) ** 2) continue;
        if (run === first && at === firstAt) continue;
        const length = lengthThrough(fields, at, x, y);
        if (!(length < least)) continue;
        least = length;
        winner = run;
        winnerAt = at;
      }
    }
    return least;
  };
}
