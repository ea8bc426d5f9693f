export interface Settings {
  /** The mesh files named on the command line. */
  readonly files: readonly string[];
  /** Small sizes only: enough to see that the suite runs. */
  readonly quick: boolean;
  /** Where to write plots. Without it none are written. */
  readonly plots?: string;
}

export interface Suite {
  /** What to type after `npm run bench --`. */
  readonly name: string;
  readonly title: string;
  /** Yields Markdown, block by block. */
  run(settings: Settings): Iterable<string> | AsyncIterable<string>;
  /** Work for `inChild` to run in a process of its own. Arguments and results go through JSON. */
  readonly tasks?: Readonly<Record<string, (...args: never[]) => unknown>>;
}
