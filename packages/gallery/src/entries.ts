import type { Exact, ExactPortalgon } from "@portalgon/surface";
import { origami } from "@portalgon/surface/internal/portalgon";
import { exactAbove } from "./arguments.js";
import type { Rounded } from "./coordinates.js";
import { arnouxYoccoz, bouwMoller, mcMullenPrototype } from "./surfaces/affine.js";
import {
  randomOrigami,
  randomSurface,
  randomTranslationSurface,
} from "./surfaces/random-surfaces.js";
import { pillowcase, platonic, type PlatonicSolid } from "./surfaces/spheres.js";
import { coneTube, flatTorus, paperTorus } from "./surfaces/tori.js";
import {
  goldenL,
  lShape,
  regularPolygonSurface,
  unfoldedTriangle,
} from "./surfaces/translation.js";

/** A value that `generate` takes. Any value may be given as text. */
export interface Parameter {
  readonly name: string;
  /** A "number" is exact: a decimal, a fraction, or an expression such as 2^100. "text" is a permutation. */
  readonly type: "integer" | "number" | "boolean" | "text";
  readonly description: string;
  readonly default: number | string | boolean;
}

/** A surface that `generate` knows. */
export interface GalleryEntry {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  /** Besides `commonParameters`. */
  readonly parameters: readonly Parameter[];
}

/** The value of each parameter, by the type that it was declared with. */
export interface Values {
  readonly integer: (name: string) => number;
  readonly number: (name: string) => Exact;
  readonly boolean: (name: string) => boolean;
  readonly text: (name: string) => string;
}

interface Recipe extends GalleryEntry {
  readonly build: (values: Values, options: { seed: number } & Rounded) => ExactPortalgon;
}

export function parameter(
  name: string,
  type: Parameter["type"],
  value: Parameter["default"],
  description: string,
): Parameter {
  return { name, type, description, default: value };
}

function solid(name: PlatonicSolid, faces: string): Recipe {
  return {
    name,
    title: name[0].toUpperCase() + name.slice(1),
    description: `The surface of the ${name}: ${faces}`,
    parameters: [],
    build: (_, options) => platonic(name, options),
  };
}

function positive(values: Values, name: string): Exact {
  exactAbove(name, values.number(name), 0);
  return values.number(name);
}

export function recipes(): Recipe[] {
  return [
    {
      name: "paper-torus",
      title: "Dubois's torus",
      description: "Dubois's torus T_x: two triangles that take about x plain flips",
      parameters: [parameter("x", "number", "1000000000000.25", "how far the top is shifted")],
      build: (v) => paperTorus(v.number("x")),
    },
    {
      name: "torus",
      title: "Flat torus",
      description: "A flat torus: a parallelogram with opposite sides glued",
      parameters: [
        parameter("width", "number", 1, "the length of the base"),
        parameter("height", "number", 1, "the height above the base"),
        parameter("skew", "number", 0.25, "how far the top is shifted"),
      ],
      build: (v) => flatTorus([positive(v, "width"), 0], [v.number("skew"), positive(v, "height")]),
    },
    {
      name: "octagon",
      title: "Regular octagon",
      description: "The regular octagon with opposite sides glued: genus 2, one cell",
      parameters: [],
      build: (_, options) => regularPolygonSurface(8, options),
    },
    {
      name: "double-pentagon",
      title: "Double pentagon",
      description: "Two regular pentagons with parallel sides glued: genus 2",
      parameters: [],
      build: (_, options) => regularPolygonSurface(5, options),
    },
    {
      name: "regular-polygon",
      title: "Regular polygon",
      description:
        "A regular polygon with opposite sides glued, or two if the sides are odd in number",
      parameters: [parameter("sides", "integer", 12, "how many sides")],
      build: (v, options) => regularPolygonSurface(v.integer("sides"), options),
    },
    {
      name: "l-shape",
      title: "L-shape",
      description: "An L with arms 1 thick and opposite sides glued: genus 2",
      parameters: [
        parameter("width", "number", 2, "the whole width, above 1"),
        parameter("height", "number", 2, "the whole height, above 1"),
      ],
      build: (v) => lShape(v.number("width"), v.number("height")),
    },
    {
      name: "golden-l",
      title: "Golden L",
      description: "The L whose width and height are the golden ratio",
      parameters: [],
      build: (_, options) => goldenL(options),
    },
    {
      name: "origami",
      title: "Origami",
      description:
        "Unit squares glued by two permutations; by default the Eierlegende Wollmilchsau",
      parameters: [
        parameter(
          "right",
          "text",
          "(1,2,3,4)(5,6,7,8)",
          "each square's right neighbour, in cycles",
        ),
        parameter("up", "text", "(1,5,3,7)(2,8,4,6)", "each square's upper neighbour, in cycles"),
      ],
      build: (v) => origami(v.text("right"), v.text("up")),
    },
    {
      name: "unfolding",
      title: "Unfolded triangle",
      description: "The unfolded billiard of a triangle whose angles are in the ratio a : b : c",
      parameters: [
        parameter("a", "integer", 3, "the first angle's share"),
        parameter("b", "integer", 4, "the second angle's share"),
        parameter("c", "integer", 5, "the third angle's share"),
      ],
      build: (v, options) =>
        unfoldedTriangle(v.integer("a"), v.integer("b"), v.integer("c"), options),
    },
    {
      name: "arnoux-yoccoz",
      title: "Arnoux–Yoccoz",
      description: "The Arnoux–Yoccoz surface of genus 3, over a cubic field",
      parameters: [],
      build: (_, options) => arnouxYoccoz(options),
    },
    {
      name: "mcmullen",
      title: "McMullen's prototype",
      description: "McMullen's prototype (a, b, c, e) in genus 2, of discriminant e² + 4bc",
      parameters: [
        parameter("a", "integer", 0, "the twist, below the common factor of b and c"),
        parameter("b", "integer", 3, "the parallelogram's width"),
        parameter("c", "integer", 1, "the parallelogram's height"),
        parameter("e", "integer", 0, "below b − c"),
      ],
      build: (v, options) =>
        mcMullenPrototype(v.integer("a"), v.integer("b"), v.integer("c"), v.integer("e"), options),
    },
    {
      name: "bouw-moller",
      title: "Bouw–Möller",
      description: "The Bouw–Möller surface of the triangle group (m, n, ∞)",
      parameters: [
        parameter("m", "integer", 3, "how many polygons"),
        parameter("n", "integer", 4, "how many sides the first has"),
      ],
      build: (v, options) => bouwMoller(v.integer("m"), v.integer("n"), options),
    },
    solid("tetrahedron", "4 triangles"),
    solid("cube", "6 squares"),
    solid("octahedron", "8 triangles"),
    solid("dodecahedron", "12 pentagons"),
    solid("icosahedron", "20 triangles"),
    {
      name: "pillowcase",
      title: "Pillowcase",
      description: "Two rectangles sewn together: a sphere with four cone angles of π",
      parameters: [
        parameter("width", "number", 1, "the rectangles' width"),
        parameter("height", "number", 1, "the rectangles' height"),
      ],
      build(v) {
        const [w, h] = [positive(v, "width"), positive(v, "height")];
        return pillowcase([
          [0, 0],
          [w, 0],
          [w, h],
          [0, h],
        ]);
      },
    },
    {
      name: "cone-tube",
      title: "Cone tube",
      description: "Two nearly cylindrical bands of a cone, joined rim to rim",
      parameters: [
        parameter("flare", "number", "1e-6", "how much longer one rim is than the other"),
        parameter("height", "number", 1, "the height of a band"),
        parameter("open", "boolean", false, "one band, with its rims as boundary"),
      ],
      build: (v) =>
        coneTube({ flare: v.number("flare"), height: v.number("height"), open: v.boolean("open") }),
    },
    {
      name: "random",
      title: "Random surface",
      description: "Random triangles, glued at random, with cone angles from tiny to many turns",
      parameters: [
        parameter("genus", "integer", 2, "how many handles"),
        parameter("vertices", "integer", 4, "how many cone points besides the spikes"),
        parameter("spikes", "integer", 1, "how many tips of long thin cones"),
      ],
      build: (v, { seed }) =>
        randomSurface({
          genus: v.integer("genus"),
          vertices: v.integer("vertices"),
          spikes: v.integer("spikes"),
          seed,
        }),
    },
    {
      name: "random-translation",
      title: "Random translation surface",
      description: "A random convex polygon with opposite sides glued",
      parameters: [parameter("genus", "integer", 2, "how many handles")],
      build: (v, { seed }) => randomTranslationSurface({ genus: v.integer("genus"), seed }),
    },
    {
      name: "random-origami",
      title: "Random origami",
      description: "A connected origami from two random permutations",
      parameters: [parameter("squares", "integer", 20, "how many squares")],
      build: (v, { seed }) => randomOrigami({ squares: v.integer("squares"), seed }),
    },
  ];
}
