import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { LAYERS } from "./layering.js";
import { root } from "./markdown.js";

/** An `@example` runs to the end of its comment, which stands above a function. */
const EXAMPLE = /^ \* @example\r?\n([\s\S]*?)^ \*\/\r?\nexport (?:async )?function\*? (\w+)/gm;

const sources = LAYERS.flatMap((layer) =>
  readdirSync(join(root, "packages", layer, "src"), { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => ({
      layer,
      text: readFileSync(join(root, "packages", layer, "src", file), "utf8"),
    })),
);

/** How many `@example` tags the libraries have, whether or not they could be read. */
export const exampleTags = sources.flatMap(({ text }) => text.match(/@example/g) ?? []).length;

/** The examples in the libraries' comments, each with its package and function. */
export const commentExamples = sources.flatMap(({ layer, text }) =>
  [...text.matchAll(EXAMPLE)].map(([, body, name]) => ({
    layer,
    name,
    place: `${layer}/${name}`,
    code: body.replace(/^ \* ?/gm, ""),
  })),
);
