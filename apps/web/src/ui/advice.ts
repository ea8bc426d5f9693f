/** The library's advice about options that the page lacks, and what can be done here in its place. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/, or (give )?(a )?tolerance (of [\d.e+-]*\d|above zero|0 [\w ]+)/g, ""],
  [/(give a|raise the) tolerance/g, "give exact numbers"],
  [/tolerance 0 if they are exact, and (?=more digits)/g, ""],
  [/, or a larger tolerance/g, ""],
  [/, to a tolerance of [\d.e+-]*\d/g, ""],
  [/; weld at the distance \S+ to close the seam/g, ""],
  [/ or a larger area, or raise the limit/g, ""],
  [/loops need an oriented surface, such as \w+ gives/g, "the systole needs an oriented surface"],
  [/^(exact|max[A-Z]\w+): /, ""],
  [/the "flip" and "auto" engines take it/g, "the views Polygons and Meshes take it"],
];

/** A message of the library, as it applies to this page. */
export function forPage(message: string): string {
  return ADVICE.reduce((text, [advice, instead]) => text.replace(advice, instead), message);
}
