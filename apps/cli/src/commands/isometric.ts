import {
  isometric,
  type Isometry,
  type IsometryOptions,
  type NoIsometry,
} from "@portalgon/delaunay";
import { type Equivalence, translationEquivalent } from "@portalgon/flat";
import { PortalgonError } from "@portalgon/geometry";
import { Option } from "commander";
import { defineCommand } from "../command.js";
import { checkExactEngine, provedRow } from "../directions.js";
import { blame, Failure } from "../failure.js";
import type { Row } from "../format.js";
import type { Input } from "../input.js";
import { engineOption, toleranceOption } from "../options.js";

/** A map of more cells is too long to list in a summary. */
const MOST_CELLS_LISTED = 12;

export interface IsometryFlags extends IsometryOptions {
  readonly translation?: boolean;
  readonly keepFlat?: boolean;
}

export const isometryOptions: readonly Option[] = [
  new Option("--oriented", "do not count mirror images"),
  new Option("--translation", "count only maps that keep every direction, and decide exactly"),
  new Option("--keep-flat", "with --translation: flat vertices are marked points"),
  engineOption,
  toleranceOption,
];

export function checkIsometryFlags(flags: IsometryFlags): void {
  if (flags.translation) checkExactEngine(flags, "--translation");
  else if (flags.keepFlat) throw new Failure("--keep-flat needs --translation");
}

/** The library blames the "first surface" or the "second surface"; this names its file instead. */
function naming<T>(inputs: readonly Input[], compare: () => T): T {
  try {
    return compare();
  } catch (error) {
    if (!(error instanceof PortalgonError) || error.input === undefined) throw error;
    throw blame(inputs[error.input].name, error.cause);
  }
}

function isometryRows(isometry: Isometry): Row[] {
  const { cellCount } = isometry.tessellations[0];
  const rows: Row[] = [["orientation", isometry.reversesOrientation ? "reversed" : "kept"]];
  if (cellCount > MOST_CELLS_LISTED) return [...rows, ["cells", cellCount]];
  const named = (cells: readonly number[]): string =>
    `${cells.length === 1 ? "cell" : "cells"} ${cells.join(", ")}`;
  return rows.concat(
    isometry.cells.map(({ first, second }) => [named(first), `to ${named(second)}`]),
  );
}

function equivalenceRows({ map, reason, proved }: Equivalence): Row[] {
  if (!map) return [["reason", reason!], provedRow(proved)];
  if (map.cells.length > MOST_CELLS_LISTED) return [["cells", map.cells.length], provedRow(proved)];
  const rows = map.cells.map(({ cell, turned }, i): Row => [
    `cell ${i}`,
    `to cell ${cell}${turned ? ", turned by π" : ""}`,
  ]);
  return [...rows, provedRow(proved)];
}

type Answer = Isometry | NoIsometry | (Equivalence & { readonly isometric: boolean });

export const isometricCommand = defineCommand<IsometryFlags, Answer>({
  name: "isometric",
  description: "whether two closed surfaces are the same from within",
  inputs: ["first", "second"],
  options: isometryOptions,
  results: `--json gives isometric, and then reversesOrientation, cells and vertices, or invariant
and reason. With --translation it gives isometric, proved, and map or reason.`,
  examples: [
    "isometric examples/wound-torus.json examples/wound-torus.json --oriented",
    "isometric examples/exact-octagon.json examples/exact-octagon.json --translation",
  ],
  details: "The exit status is 0 if they are isometric, 1 if not, and 2 on bad input.",
  solve({ inputs, options, repaired }) {
    const [first, second] = inputs.map(({ surface }) => surface);
    checkIsometryFlags(options);
    if (options.translation) {
      const answer = naming(inputs, () => translationEquivalent(first, second, options));
      return { isometric: answer.equivalent, ...answer };
    }
    const answer = naming(inputs, () => isometric(first, second, options));
    answer.tessellations.forEach(({ repairs }, i) => repaired(repairs, inputs[i]));
    return answer;
  },
  rows(answer) {
    const verdict: Row = ["isometric", answer.isometric ? "yes" : "no"];
    if ("equivalent" in answer) return [verdict, ...equivalenceRows(answer)];
    return answer.isometric
      ? [verdict, ...isometryRows(answer)]
      : [verdict, ["reason", answer.reason]];
  },
  json: (answer) => ({ ...answer, equivalent: undefined, tessellations: undefined }),
  status: (answer) => (answer.isometric ? 0 : 1),
});
