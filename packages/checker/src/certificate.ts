/** Triangulates a ring afresh between its two rims, after moving the left rim along the ring. */
export interface TwistMove {
  /** The half-edge by which each triangle is entered, in order. Its tail is on the left rim. */
  readonly ring: readonly number[];
  /** How many whole turns the left rim moves: an integer in decimal, of any length. */
  readonly turns: string;
  /** How many sides further it moves, from 0 to one less than it has. */
  readonly offset: number;
  /** For each new triangle, "L" or "R": the rim that it has a side on. */
  readonly rims: string;
}

/**
 * The moves from a surface to its Delaunay triangulation. As JSON, it is a certificate file.
 *
 * Half-edges are numbered as in the input's triangles, after repairs: half-edge h is side h % 3 of
 * triangle ⌊h/3⌋. The figure at `flip`, in the checker, shows how a flip renumbers them. A file may
 * also have `repairs`, for the reader, which `verify` ignores.
 */
export interface Certificate {
  readonly format: "portalgon-certificate";
  readonly version: 1;
  /** A hash of the input's triangles. It tells a mix-up early; the proof does not rest on it. */
  readonly surface: string;
  /** In order. A number is the flip of that half-edge. */
  readonly moves: readonly (number | TwistMove)[];
}

/** Why a certificate does not hold, and where. */
export class Refutation extends Error {
  constructor(
    readonly place: string,
    cause: string,
  ) {
    super(`${place}: ${cause}`);
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch {
    throw new Refutation("certificate", "it is not JSON");
  }
}

/** The moves, still unchecked, of a certificate for the surface with this hash. */
export function movesOf(certificate: unknown, hash: string): readonly unknown[] {
  const text =
    certificate instanceof Uint8Array ? new TextDecoder().decode(certificate) : certificate;
  const value = typeof text === "string" ? parsed(text) : text;
  const { format, version, surface, moves } = (value ?? {}) as Record<string, unknown>;
  if (format !== "portalgon-certificate") {
    throw new Refutation("format", 'expected "portalgon-certificate"');
  }
  if (version !== 1) throw new Refutation("version", "this release reads only version 1");
  if (surface !== hash) {
    throw new Refutation("surface", "it was made for another surface, or with other welding");
  }
  if (!Array.isArray(moves)) throw new Refutation("moves", "expected a list");
  return moves;
}
