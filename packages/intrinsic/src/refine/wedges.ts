import { angleAt, next, prev } from "@portalgon/surface/internal/triangulation";
import type { Editor } from "../edit/editor.js";

// Where two constrained edges meet at a small angle, no triangle between them can have a larger one,
// and each vertex put on one side calls for another on the other side, nearer to the corner, without
// end. Such wedges are found first, and asked for less.

/** Below this angle, splitting at a corner or round a cone may make ever shorter edges. */
export const SHARP = Math.PI / 3;
/** A triangle that spans a wedge need only have this share of its angle. */
const SHARE = 1 / 4;
/** How often the triangles of a wedge are split for an angle that the wedge itself allows. */
const TRIES = 16;
/** A side of a wedge goes on through vertices that bend it by less than this. */
const STRAIGHT = 1e-9;

interface Wedge {
  readonly corner: number;
  readonly angle: number;
  triesLeft: number;
}

const NO_WEDGES: readonly Wedge[] = [];

/** The constrained half-edge that follows or precedes h with the same region on its left. */
function turnFrom(editor: Editor, h: number, forward: boolean): { edge: number; angle: number } {
  const { plane, s } = editor;
  let angle = 0;
  for (let e = h; ; e = s.twin[e]) {
    angle += angleAt(plane, s, forward ? next(e) : e);
    e = forward ? next(e) : prev(e);
    if (editor.isConstrained(e)) return { edge: e, angle };
  }
}

/** The sharp corners between constrained edges, and the vertices along their sides. */
export class Wedges {
  /** Whether any edge is fixed or on the boundary. */
  readonly hasConstraints: boolean = false;
  readonly list: Wedge[] = [];
  /** By label: the sides that a vertex is on. Those of wedge w are 2w and 2w + 1. */
  private readonly sides = new Map<number, number[]>();

  constructor(
    private readonly editor: Editor,
    minAngle: number,
  ) {
    const { label } = editor.s;
    for (let h = 0; h < editor.halfEdges; h++) {
      if (!editor.isConstrained(h)) continue;
      this.hasConstraints = true;
      const { edge, angle } = turnFrom(editor, h, true);
      if (angle >= SHARP) continue;
      const side = 2 * this.list.length;
      this.list.push({ corner: label[edge], angle, triesLeft: angle < minAngle ? 0 : TRIES });
      this.markSide(side, edge, true);
      this.markSide(side + 1, h, false);
    }
  }

  private markSide(side: number, start: number, forward: boolean): void {
    const { label } = this.editor.s;
    const mark = (v: number): void => void this.sides.set(v, [...(this.sides.get(v) ?? []), side]);
    mark(label[forward ? start : next(start)]);
    for (let h = start; ;) {
      mark(label[forward ? next(h) : h]);
      const { edge, angle } = turnFrom(this.editor, h, forward);
      if (Math.abs(angle - Math.PI) > STRAIGHT) return;
      h = edge;
    }
  }

  isCorner(vertex: number): boolean {
    return this.sides.get(vertex)?.some((side) => this.list[side >> 1].corner === vertex) ?? false;
  }

  /** Notes a vertex that was put on the constrained edge between two others. */
  split(vertex: number, from: number, to: number): void {
    const shared = this.sides.get(from)?.filter((side) => this.sides.get(to)?.includes(side));
    if (shared?.length) this.sides.set(vertex, shared);
  }

  /** The wedges on whose sides all three corners of a triangle lie. */
  spannedBy(t: number): readonly Wedge[] {
    const { label } = this.editor.s;
    if (!this.sides.has(label[3 * t])) return NO_WEDGES;
    const [a, b, c] = [0, 1, 2].map((i) => this.sides.get(label[3 * t + i]));
    if (!a || !b || !c) return NO_WEDGES;
    const isOn = (sides: number[], w: number): boolean => sides.some((side) => side >> 1 === w);
    const spanned = new Set(a.map((side) => side >> 1).filter((w) => isOn(b, w) && isOn(c, w)));
    return [...spanned].map((w) => this.list[w]);
  }

  /** Whether a triangle with this least angle is good enough for a wedge that it spans. */
  excuses(t: number, angle: number): boolean {
    return this.spannedBy(t).some((wedge) => wedge.triesLeft <= 0 && angle >= SHARE * wedge.angle);
  }

  /** Counts a try at improving a triangle against the wedges that it spans. */
  charge(t: number): void {
    for (const wedge of this.spannedBy(t)) wedge.triesLeft--;
  }
}
