/** Why Portalgon refused. */
export type ErrorCode =
  /** The bytes are not a file of the format. */
  | "syntax"
  /** A number is malformed or not finite. */
  | "number"
  /** The input is past a stated limit. */
  | "limit"
  /** The file is of a later version than this release reads. */
  | "version"
  /** A polygon is not simple, has no area, or has impossible lengths. */
  | "polygon"
  /** A gluing names no side, reuses one, or joins sides of unequal length. */
  | "gluing"
  /** The input is rounded too coarsely to define its surface. */
  | "rounding"
  /** A mesh has no face, or a face names no vertex. */
  | "mesh"
  /** The operation needs a closed surface. */
  | "boundary"
  /** A point is not on the surface. */
  | "point"
  /** An option or argument is out of range. */
  | "argument"
  /** The input is valid but uses a feature that Portalgon lacks. */
  | "unsupported"
  /** The caller's signal was aborted, or its time limit passed. */
  | "cancelled"
  /** A check on the computation failed, so no answer is given. */
  | "precision";

/** Marks the errors of every copy of this library that a program has loaded. */
const BRAND = Symbol.for("portalgon.error");

/** Every refusal. The message reads "place: cause", or only the cause when no place is at fault. */
export class PortalgonError extends Error {
  override readonly name: string = "PortalgonError";
  /** In a comparison, the surface at fault: 0 or 1. Then `cause` is the refusal of that surface alone. */
  declare readonly input?: number;

  constructor(
    readonly code: ErrorCode,
    cause: string,
    /** Where in the input, such as "polygon 3, side 1" or "line 12". */
    readonly place?: string,
  ) {
    super(place === undefined ? cause : `${place}: ${cause}`);
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** `instanceof` also accepts an error of another version, or of the CommonJS build. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // Subclasses inherit this method, and must not accept their siblings.
    if (this !== PortalgonError) return super[Symbol.hasInstance](value);
    return typeof value === "object" && value !== null && BRAND in value;
  }
}
