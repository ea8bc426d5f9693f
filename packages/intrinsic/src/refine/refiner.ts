import type { Monitor } from "@portalgon/geometry";
import { checkpoint } from "@portalgon/geometry/internal";
import { logLength, next, NONE, type Real } from "@portalgon/surface/internal/triangulation";
import type { Editor } from "../edit/editor.js";
import { spokesAlong } from "../edit/insert.js";
import { eachTouched } from "../map/edits.js";
import { Agenda } from "./agenda.js";
import { type Goal, logFloor, tooMany } from "./limits.js";
import { isTip, type Quality, qualityOf } from "./quality.js";
import { encroachedBy, findTarget } from "./target.js";
import type { Wedges } from "./wedges.js";

// Delaunay refinement after Chew and Ruppert, with Üngör's off-centres. A bad triangle gets a vertex
// inside its empty circumcircle, further from every other than its shortest side is long, so no
// point comes twice and edges do not shrink. If that point is behind a constrained edge or close to
// one, the edge is split instead.

/** An off-centre makes a triangle of just the least angle; this share of its height leaves a margin. */
const OFF_CENTRE = 0.95;
/** An angle that falls short by this much, relative, has only been rounded. */
const ROUNDING = 1e-12;
/** Keeps the circumcentre of an extreme sliver within the range of doubles. */
const HIGHEST = 1e100;
/** How many ranks a factor of two in size is spread over. */
const RANKS = 4;
/** Below the rank of any length, so that triangles that are too large come first. */
const LARGE_FIRST = -1e7;
/**
 * After this many flips for one vertex, the next goes elsewhere. Where many corners are nearly on one
 * circle, a vertex takes over most edges of the one beside it, so working along the circle takes
 * quadratically many flips. In random order, each takes only its share.
 */
const MANY_FLIPS = 64;

export class Refiner {
  private readonly agenda = new Agenda();
  private readonly mostCot: number;
  private readonly mostArea: Real;
  private readonly offCentre: number;
  private readonly logFloor: number;
  private readonly touched: number[] = [];

  /** The editor's triangulation must be Delaunay. */
  constructor(
    private readonly editor: Editor,
    private readonly wedges: Wedges,
    private readonly goal: Goal,
  ) {
    const { plane, s } = editor;
    const { minAngle, maxArea } = goal;
    this.mostCot = (1 + ROUNDING) / Math.tan(minAngle);
    this.mostArea = maxArea < Infinity ? plane.fromDouble(maxArea, 2 * s.exponent - 1) : Infinity;
    this.offCentre = Math.min(OFF_CENTRE / 2 / Math.tan(minAngle / 2), HIGHEST);
    this.logFloor = logFloor(editor, goal);
  }

  run(monitor: Monitor): void {
    const { editor, agenda, goal } = this;
    const first = editor.labels;
    for (let t = 0; 3 * t < editor.halfEdges; t++) this.offer(t);
    for (let steps = 0, flips = 0; agenda.rank !== undefined; steps++) {
      if ((steps & 255) === 0) checkpoint(monitor, "refinement", editor.labels - first);
      const { rank } = agenda;
      const t = agenda.pop(flips > MANY_FLIPS);
      const quality = qualityOf(editor, t);
      // A triangle that has changed since was offered again then.
      if (this.rank(t, quality) !== rank) continue;
      const start = editor.log.count;
      if (!this.improve(t, quality)) continue;
      if (editor.labels - first > goal.maxInserted) throw tooMany(goal);
      flips = editor.restoreDelaunay(monitor);
      this.offerChanged(t, start);
    }
  }

  isSkinny({ cot }: Quality): boolean {
    return cot > this.mostCot;
  }

  isLarge({ area }: Quality): boolean {
    return area > this.mostArea;
  }

  /** Infinity for a triangle that is good, or exempt. Short edges first makes the fewest vertices. */
  private rank(t: number, quality: Quality): number {
    const { editor } = this;
    const { plane, s } = editor;
    if (this.isLarge(quality)) return LARGE_FIRST - Math.floor(RANKS * plane.log2(quality.area));
    if (!this.isSkinny(quality) || isTip(editor, quality.corner)) return Infinity;
    if (this.wedges.excuses(t, Math.atan2(1, quality.cot))) return Infinity;
    const logShortest = logLength(plane, s, next(quality.corner));
    return logShortest < this.logFloor ? Infinity : Math.floor(RANKS * logShortest);
  }

  private offer(t: number): void {
    const rank = this.rank(t, qualityOf(this.editor, t));
    if (rank < Infinity) this.agenda.push(t, rank);
  }

  /** Offers t again, which a split edge may have left as it was, and all that edits have touched. */
  private offerChanged(t: number, start: number): void {
    const { touched } = this;
    const { log } = this.editor;
    touched.push(t);
    for (let i = start; i < log.count; i++) eachTouched(log, i, this.touch);
    while (touched.length > 0) this.offer(touched.pop()!);
  }

  /** Flips come back to the triangles that they have just made, so recent repeats are dropped. */
  private readonly touch = (t: number): void => {
    const { touched } = this;
    if (!touched.includes(t, Math.max(0, touched.length - 16))) touched.push(t);
  };

  /** Inserts one vertex. False if the arithmetic cannot place it. */
  private improve(t: number, quality: Quality): boolean {
    const { editor, wedges } = this;
    if (!this.isLarge(quality)) wedges.charge(t);
    const centre = Math.min(quality.cot / 2, HIGHEST);
    const height = this.isLarge(quality) ? centre : Math.min(centre, this.offCentre);
    const target = findTarget(editor, next(quality.corner), height);
    if (typeof target === "number") return target !== NONE && this.split(target);
    const encroached = wedges.hasConstraints ? encroachedBy(editor, target) : NONE;
    if (encroached !== NONE) return this.split(encroached);
    editor.insert(target.h, target.spokes, false);
    return true;
  }

  /** Splits a constrained edge near its middle. */
  private split(h: number): boolean {
    const { editor, wedges } = this;
    const { plane, s } = editor;
    const logSide = logLength(plane, s, h);
    if (logSide < this.logFloor) return false;
    const [tail, head] = [s.label[h], s.label[next(h)]];
    // From a sharp corner, distances are powers of two, so that its two sides are split alike.
    const shell = 2 ** (Math.round(logSide - 1) - logSide);
    const fraction = wedges.isCorner(tail) ? shell : wedges.isCorner(head) ? 1 - shell : 0.5;
    wedges.split(editor.insert(h, spokesAlong(editor, h, fraction), true), tail, head);
    return true;
  }
}
