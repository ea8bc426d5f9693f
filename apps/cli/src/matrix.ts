import type { PlaneMatrix } from "@portalgon/flat";
import { InvalidArgumentError, Option } from "commander";

/** The flags of a command that applies a matrix. */
export interface MatrixFlags {
  readonly matrix: PlaneMatrix;
  readonly power?: string;
}

function parseMatrix(text: string): PlaneMatrix {
  const [a, b, c, d, more] = text.split(",");
  if (d !== undefined && more === undefined) return [a, b, c, d];
  throw new InvalidArgumentError("Expected four numbers with commas between them.");
}

export function matrixOption(): Option {
  const help = "the map (x, y) ↦ (ax + by, cx + dy); numbers as in the file";
  return new Option("--matrix <a,b,c,d>", help).argParser(parseMatrix);
}

export const powerOption = new Option(
  "--power <n>",
  "apply it this many times; negative for its inverse (default: 1)",
);

export const matrixOptions: readonly Option[] = [matrixOption().makeOptionMandatory(), powerOption];

function parseDirection(text: string): string[] {
  const parts = text.split(",");
  if (parts.length === 2) return parts;
  throw new InvalidArgumentError("Expected two numbers, as x,y.");
}

export const directionOption = new Option("--direction <x,y>", "two numbers")
  .argParser(parseDirection)
  .makeOptionMandatory();
