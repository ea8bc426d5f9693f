import { quotient, sidesOf } from "./exact.js";

/**
 * Whether two connected portalgons are equal up to renumbering and moving each polygon rigidly.
 * Thin cells are compared relative to their short side.
 */
export function samePortalgon(first, second, tolerance = 1e-9) {
  const [a, b] = sidesOf(first, second);
  const alike = (s, t) => {
    const shorter = s.square < s.next.square ? s.square : s.next.square;
    return (
      Math.abs(quotient(s.square - t.square, s.square)) <= 2 * tolerance &&
      Math.abs(quotient(s.cross - t.cross, s.cross)) <= 10 * tolerance &&
      Math.abs(quotient(s.dot - t.dot, shorter)) <= 100 * tolerance
    );
  };
  const matchesFrom = (start) => {
    const image = new Map();
    const todo = [[a[0], start]];
    while (todo.length > 0) {
      const [s, t] = todo.pop();
      if (s === null || t === null || image.has(s)) {
        if ((s && image.get(s)) !== t) return false;
      } else {
        if (!alike(s, t)) return false;
        image.set(s, t);
        todo.push([s.next, t.next], [s.glued, t.glued]);
      }
    }
    return new Set(image.values()).size === b.length;
  };
  return a.length === b.length && b.some(matchesFrom);
}
