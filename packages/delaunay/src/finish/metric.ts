/** The quadrilateral round an edge ab with apexes c and d; areas are fractions of its own. */
export interface Quad {
  /** The triangles abc and bad that it has. */
  atC: number;
  atD: number;
  /** The triangles adc and dbc that a flip would make; negative at a reflex corner. */
  atA: number;
  atB: number;
  /** log₂ of how far the lifted apexes are above the lifted edge; −Infinity if they are not. */
  logMargin: number;
}

/**
 * All the geometry that the finish needs, so that it is written once for both arithmetics. Sizes
 * cross as logarithms and ratios, which doubles hold at any aspect ratio.
 */
export interface Metric {
  /** log₂ of the angle below which the arithmetic cannot tell a sum of a few angles from zero. */
  readonly logNoise: number;
  logLength(h: number): number;
  /** log₂ |2π − angle| of the interior vertex at a corner. */
  logCurvature(corner: number): number;
  /** log₂ sin(α + β) for the angles that face h, −Infinity past π, and 0 below a right angle. */
  logSlack(h: number): number;
  /** Whether g turns left from h. The two must share a frame. */
  turnsLeft(h: number, g: number): boolean;
  measureQuad(h: number, into: Quad): void;
  flip(h: number): void;
  /**
   * Writes over the triangle of the first corner the union of the three round a vertex, given
   * counter-clockwise. Whatever curvature the vertex has opens along the third corner's side.
   */
  unite(first: number, second: number, third: number): void;
}

/** Doubles have lost digits that the answer needs; the work must be redone in BigInt. */
export class DigitsLost extends Error {}
