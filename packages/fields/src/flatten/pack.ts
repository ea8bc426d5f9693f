/** How many directions are tried for a piece, beside that of its longest side. */
const DIRECTIONS = 48;
/** Between pieces, as a part of the side of a square of their area. */
const GAP = 0.02;

/** A piece turned so that the direction (cos, sin) runs along x, and the rectangle round it. */
interface Frame {
  readonly cos: number;
  readonly sin: number;
  readonly width: number;
  readonly height: number;
  left: number;
  bottom: number;
}

function frameAlong(uv: Float64Array, outline: number[], cos: number, sin: number): Frame {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let k = 0; k < outline.length; k += 2) {
    const v = 2 * outline[k];
    const x = cos * uv[v] + sin * uv[v + 1];
    const y = cos * uv[v + 1] - sin * uv[v];
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  return { cos, sin, left, bottom, width: right - left, height: top - bottom };
}

/** The tightest of the rectangles along some of the piece's own sides, lying on its long side. */
function frameOf(uv: Float64Array, outline: number[]): Frame {
  const sides = Array.from({ length: outline.length / 2 }, (_, k) => {
    const [from, to] = [2 * outline[2 * k], 2 * outline[2 * k + 1]];
    const [x, y] = [uv[to] - uv[from], uv[to + 1] - uv[from + 1]];
    return { x, y, length: Math.hypot(x, y) };
  });
  const stride = Math.ceil(sides.length / DIRECTIONS);
  const longest = sides.reduce((a, b) => (b.length > a.length ? b : a));
  const best = [longest, ...sides.filter(({ length }, k) => k % stride === 0 && length > 0)]
    .map(({ x, y, length }) => frameAlong(uv, outline, x / length, y / length))
    .reduce((a, b) => ((b.width / a.width) * (b.height / a.height) < 1 - 1e-9 ? b : a));
  return best.width >= best.height ? best : frameAlong(uv, outline, -best.sin, best.cos);
}

/**
 * Turns and moves the pieces, in place, onto shelves that fill about a square. An outline lists its
 * sides as pairs of vertices.
 */
export function pack(
  uv: Float64Array,
  pieceOf: Int32Array,
  outlines: number[][],
): { width: number; height: number } {
  const frames = outlines.map((outline) => frameOf(uv, outline));
  const widest = frames.reduce((most, { width }) => Math.max(most, width), 0);
  const area = frames.reduce((sum, f) => sum + (f.width / widest) * (f.height / widest), 0);
  const gap = (GAP * widest * Math.sqrt(area)) / frames.length ** 0.25;
  const room = widest * Math.max(1, 1.2 * Math.sqrt(area));
  let [x, y, width, height] = [0, 0, 0, 0];
  for (const frame of [...frames].sort((a, b) => b.height - a.height)) {
    if (x > 0 && x + frame.width > room) [x, y] = [0, height + gap];
    frame.left -= x;
    frame.bottom -= y;
    width = Math.max(width, x + frame.width);
    height = Math.max(height, y + frame.height);
    x += frame.width + gap;
  }
  for (let v = 0; v < pieceOf.length; v++) {
    if (pieceOf[v] < 0) continue;
    const { cos, sin, left, bottom } = frames[pieceOf[v]];
    const along = cos * uv[2 * v] + sin * uv[2 * v + 1];
    uv[2 * v + 1] = cos * uv[2 * v + 1] - sin * uv[2 * v] - bottom;
    uv[2 * v] = along - left;
  }
  return { width, height };
}
