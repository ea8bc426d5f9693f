import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The program that a variable names, or else the first of these on the path. */
export function installed(variable, ...names) {
  const folders = process.env.PATH.split(delimiter);
  const places = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[variable] ?? places.find((place) => existsSync(place));
  if (found) return found;
  throw new Error(
    `Install ${names[0]}, or set ${variable} to the path of a browser of its family.`,
  );
}
