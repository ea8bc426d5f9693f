import { InvalidArgumentError, Option } from "commander";

/** A parser for an option whose value is a number from `least` to `most`. */
export function numberIn(least: number, most: number): (text: string) => number {
  return (text) => {
    const x = text.trim() === "" ? NaN : Number(text);
    if (x >= least && x <= most) return x;
    throw new InvalidArgumentError(`Expected a number from ${least} to ${most}.`);
  };
}

/** A parser for an option whose value is a whole number from `least` to `most`. */
export function integerIn(least: number, most: number): (text: string) => number {
  return (text) => {
    const x = text.trim() === "" ? NaN : Number(text);
    if (Number.isInteger(x) && x >= least && x <= most) return x;
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };
}

/** The parser of an option that may be given many times. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export const toleranceOption = new Option(
  "--tolerance <t>",
  "for rounded input: when sides are equal, vertices flat and corners cocircular (default: 1e-9)",
).argParser(numberIn(0, 0.01));

export const keepFlatOption = new Option("--keep-flat", "keep every input vertex, flat ones too");

export const engineOption = new Option(
  "--engine <name>",
  "edge flips, the paper's algorithm, or flips that hand over to it if they run long",
)
  .choices(["auto", "flip", "paper"])
  .default("auto");

/** The flags that stand for `DelaunayOptions`. */
export const delaunayOptions: readonly Option[] = [
  keepFlatOption,
  new Option("--triangulate", "cut cells into triangles"),
  engineOption,
  toleranceOption,
];
