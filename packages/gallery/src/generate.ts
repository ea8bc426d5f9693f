import { type Monitor, PortalgonError } from "@portalgon/geometry";
import { quote } from "@portalgon/geometry/internal";
import { describe, type Exact, type Portalgon, type WithExactNumbers } from "@portalgon/surface";
import { badArgument, exact } from "./arguments.js";
import { DEFAULT_DIGITS } from "./coordinates.js";
import { scramble } from "./disguise/scramble.js";
import { DEFAULT_LAYERS, logOfAspectRatio, wind } from "./disguise/wind.js";
import { type GalleryEntry, type Parameter, parameter, recipes, type Values } from "./entries.js";
import { shear } from "./shear.js";

export type Given = Readonly<Record<string, Exact | boolean | undefined>>;

/** Every surface that `generate` knows. */
export const catalogue: readonly GalleryEntry[] = /* @__PURE__ */ listEntries();

/** What `generate` takes for every surface, in the order in which it applies them. */
export const commonParameters: readonly Parameter[] = /* @__PURE__ */ listCommon();

function listEntries(): GalleryEntry[] {
  return recipes().map(({ name, title, description, parameters }) => ({
    name,
    title,
    description,
    parameters,
  }));
}

function listCommon(): Parameter[] {
  return [
    parameter("seed", "integer", 0, "decides everything random"),
    parameter("exact", "boolean", false, "write irrational coordinates as expressions"),
    parameter("shear", "number", 0, "change a translation surface by (x, y) ↦ (x + shear · y, y)"),
    parameter("wind", "number", 1, "triangulate the same surface badly, to this aspect ratio"),
    parameter("layers", "integer", DEFAULT_LAYERS, "wind across earlier twists this many times"),
    parameter("scramble", "boolean", false, "flip, renumber and move the triangles at random"),
    parameter("flatVertices", "integer", 0, "scramble, and add this many flat vertices"),
  ];
}

function valuesOf(
  surface: string,
  known: readonly Parameter[],
  given: WithExactNumbers<Given>,
): Values {
  const values = new Map<string, unknown>(known.map((p) => [p.name, p.default]));
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (!values.has(name)) {
      const cause = `there is no parameter ${quote(name)}; it takes ${[...values.keys()].join(", ")}`;
      throw new PortalgonError("argument", cause, surface);
    }
    values.set(name, value);
  }
  const text = (name: string): string => String(values.get(name));
  return {
    text,
    number: text,
    integer(name) {
      const whole = exact(name, text(name)).toInteger();
      if (whole !== undefined) return Number(whole);
      throw badArgument(name, "a whole number", values.get(name));
    },
    boolean(name) {
      if (text(name) === "true" || text(name) === "false") return text(name) === "true";
      throw badArgument(name, "true or false", values.get(name));
    },
  };
}

/** Refuses the disguises that would round a surface that is asked for exactly. */
function checkExact(
  surface: Portalgon,
  isWound: boolean,
  isScrambled: boolean,
  monitor: Monitor,
): void {
  if (!isScrambled && !(isWound && describe(surface, monitor).structure === "cone")) return;
  const what = isScrambled ? "scrambling" : "winding a cone surface";
  throw new PortalgonError("argument", `${what} rounds coordinates`, "exact");
}

/**
 * A surface of the `catalogue` by name, with its own parameters and any of the `commonParameters`.
 * Irrational coordinates get as many digits as the shear and the winding need, unless they are `exact`.
 *
 * @example
 * import { describe, generate } from "portalgon";
 *
 * console.log(describe(generate("octagon")).genus); // 2
 */
export function generate(
  name: string,
  parameters?: WithExactNumbers<Given>,
  monitor?: Monitor,
): Portalgon;
export function generate(name: string, parameters?: Given, monitor?: Monitor): Portalgon;
export function generate(
  name: string,
  parameters: WithExactNumbers<Given> = {},
  monitor: Monitor = {},
): Portalgon {
  const recipe = recipes().find((entry) => entry.name === name);
  if (!recipe) {
    const cause = `the gallery has no surface ${quote(name)}; it has ${catalogue.map((entry) => entry.name).join(", ")}`;
    throw new PortalgonError("argument", cause);
  }
  const values = valuesOf(name, [...recipe.parameters, ...commonParameters], parameters);
  const [seed, flatVertices] = [values.integer("seed"), values.integer("flatVertices")];
  const slant = exact("shear", values.number("shear"));
  const logAspect = logOfAspectRatio("wind", values.number("wind"));
  const logSlant = Math.max(0, slant.log2());
  const digits = DEFAULT_DIGITS + Math.ceil((logAspect + 2 * logSlant) * Math.log10(2));

  // A rounded surface with an expression in it would be taken at its word.
  const isExact = values.boolean("exact") || !slant.isRational();

  let surface = recipe.build(values, { seed, digits, exact: isExact });
  const { field } = surface;
  if (!slant.isZero()) surface = shear(surface, values.number("shear"));
  const isScrambled = values.boolean("scramble") || flatVertices !== 0;
  if (values.boolean("exact")) checkExact(surface, logAspect > 0, isScrambled, monitor);
  if (logAspect > 0)
    surface = wind(surface, {
      ...monitor,
      seed,
      layers: values.integer("layers"),
      aspectRatio: values.number("wind"),
    });
  if (isScrambled) surface = scramble(surface, { ...monitor, seed, flatVertices });
  return { ...(field && { field }), polygons: surface.polygons, gluings: surface.gluings };
}
