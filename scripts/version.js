// Changesets versions what is published. npm runs this after it, and all else follows `portalgon`.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { URL } from "node:url";

/** @type {(path: string) => URL} */
const inRoot = (path) => new URL(`../${path}`, import.meta.url);

const { version } = JSON.parse(readFileSync(inRoot("apps/portalgon/package.json"), "utf8"));

/** @type {(path: string, place: RegExp) => void} */
function setVersion(path, place) {
  const text = readFileSync(inRoot(path), "utf8");
  if (!place.test(text)) throw new Error(`${path} has no version to set`);
  writeFileSync(inRoot(path), text.replace(place, version));
}

for (const folder of [".", "apps/bench", "apps/web"]) {
  setVersion(`${folder}/package.json`, /(?<=^ {2}"version": ")[^"]+/m);
}
setVersion("CITATION.cff", /(?<=^version: )\S+/m);
// The root is the package that a git URL installs, and the first place that a reader looks.
copyFileSync(inRoot("apps/portalgon/CHANGELOG.md"), inRoot("CHANGELOG.md"));
