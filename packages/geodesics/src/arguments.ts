import { PortalgonError } from "@portalgon/geometry";
import { quote } from "@portalgon/geometry/internal";

export function positiveNumber(value: unknown, name: string): number {
  if (typeof value === "number" && value > 0 && value < Infinity) return value;
  throw new PortalgonError("argument", `expected a number above 0, found ${quote(value)}`, name);
}

export function radiusOf({ radius = Infinity }: { readonly radius?: number }): number {
  if (typeof radius === "number" && radius >= 0) return radius;
  const cause = `expected a number from 0 up, found ${quote(radius)}`;
  throw new PortalgonError("argument", cause, "radius");
}

/** The sources of a query as a list, and the name of each in errors. */
export function sourcesOf<Point>(from: Point | readonly Point[]): [Point, string][] {
  const list = (Array.isArray(from) ? from : [from]) as readonly Point[];
  if (list.length > 0) return list.map((p, i) => [p, list.length > 1 ? `from[${i}]` : "from"]);
  throw new PortalgonError("argument", "expected at least one point", "from");
}
