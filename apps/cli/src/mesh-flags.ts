import { Option } from "commander";

/** The flags of every command that can write a PLY file. */
export interface MeshFlags {
  readonly single?: boolean;
}

export const singleOption = new Option(
  "--single",
  "write PLY in single floats, which three.js needs to draw it (default: doubles)",
);
