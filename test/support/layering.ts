import { isBuiltin } from "node:module";
import { posix } from "node:path";
import ts from "typescript";

/** A package may import only those before it. */
export const LAYERS = [
  "geometry",
  "sparse",
  "surface",
  "checker",
  "flips",
  "tubes",
  "untangle",
  "caps",
  "delaunay",
  "intrinsic",
  "overlay",
  "geodesics",
  "curves",
  "laplacian",
  "fields",
  "flat",
  "io",
  "gallery",
  "draw",
];
const RUN_ON_NODE = ["apps/cli", "apps/bench"];

/** The npm package that a specifier names. */
export const packageOf = (specifier) => specifier.match(/^(@[^/]+\/)?[^/]+/)[0];

/** Every specifier in a file: imports, re-exports, dynamic imports and `require`. */
export const importsOf = (text) =>
  ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => fileName);

/** Why the file at `path` may not import `specifier`; undefined if it may. */
export function objection(path, specifier, declared) {
  const [kind, name] = path.split("/");
  const home = `${kind}/${name}`;
  if (specifier.startsWith(".")) {
    const inside = posix.join(posix.dirname(path), specifier).startsWith(`${home}/`);
    return inside ? undefined : "it reaches out of the package";
  }
  if (isBuiltin(specifier)) return RUN_ON_NODE.includes(home) ? undefined : "a browser lacks it";
  const [scope, layer, entry] = specifier.split("/");
  if (scope === "@portalgon") {
    const own = kind === "apps" ? LAYERS.length : LAYERS.indexOf(name);
    if (!LAYERS.slice(0, Math.max(own, 0)).includes(layer)) return "it is not a lower layer";
    if (entry && kind === "apps" && name !== "bench") return "users have only the public entry";
  }
  return declared.includes(packageOf(specifier)) ? undefined : "package.json does not list it";
}

/** Cycles of relative imports, types included, among files given as a map from path to specifiers. */
export function importCycles(imports) {
  const cycles = [];
  const done = new Set();
  const visit = (path, trail) => {
    if (trail.includes(path)) cycles.push([...trail.slice(trail.indexOf(path)), path].join(" → "));
    if (trail.includes(path) || done.has(path)) return;
    for (const specifier of imports.get(path) ?? []) {
      if (!specifier.startsWith(".")) continue;
      visit(posix.join(posix.dirname(path), specifier).replace(/\.js$/, ".ts"), [...trail, path]);
    }
    done.add(path);
  };
  for (const path of imports.keys()) visit(path, []);
  return cycles;
}
