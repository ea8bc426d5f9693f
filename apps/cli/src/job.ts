import type { Monitor } from "@portalgon/geometry";
import type { Repair } from "@portalgon/surface";
import type { Argument, Option } from "commander";
import type { Row } from "./format.js";
import type { Input, InputFlags } from "./input.js";
import type { Contents } from "./contents.js";

/** The flags that every command has. */
export interface SharedFlags extends InputFlags {
  readonly json?: boolean;
  readonly output?: string;
  readonly timeLimit?: number;
}

/** What a command works with. */
export interface Context<Options> {
  readonly inputs: readonly Input[];
  /** The values of the job's own `arguments`. */
  readonly words: readonly unknown[];
  /** The flags, with `onProgress` and `signal`: ready to pass to the library. */
  readonly options: Options & Monitor;
  /** Reports what was mended in a mesh: the first input, unless another is given. */
  readonly repaired: (repairs: readonly Repair[], input?: Input) => void;
}

/** How to write a result, by file extension. The first is the one that `-o -` uses. */
export type Writers<Options, Result> = Readonly<
  Record<`.${string}`, (result: Result, context: Context<Options>) => Contents>
>;

/** A command, without what all share: reading, timing, progress, `--json`, `-o` and errors. */
export interface Job<Options, Result> {
  readonly name: string;
  /** One line for the list of commands. */
  readonly description: string;
  /** A name for each input file, such as ["input"]. */
  readonly inputs: readonly string[];
  /** Arguments that follow the input files. */
  readonly arguments?: readonly Argument[];
  readonly options?: readonly Option[];
  /** Command lines for `--help`, without the leading "portalgon". */
  readonly examples: readonly string[];
  /** More help, shown before the examples. */
  readonly details?: string;
  /** The fields of `--json` and the contents of the files, for `--help`. */
  readonly results?: string;
  /** The formats of `-o`. Without them, `-o` writes the JSON summary. */
  readonly writers?: Writers<Options, Result>;
  /** Further options that name an output file, such as `mass` for `--mass`, and their formats. */
  readonly moreOutputs?: Readonly<Record<string, Writers<Options, Result>>>;
  /** Whether `-o -` is implied when standard output is not a terminal. */
  readonly pipes?: boolean;
  solve(context: Context<Options>): Result;
  /** The summary for a person. */
  rows(result: Result, context: Context<Options>): Row[];
  /** The summary for `--json`, to which `seconds` is added. */
  json(result: Result, context: Context<Options>): object;
  /** The exit status. Default 0. */
  status?(result: Result): number;
}
