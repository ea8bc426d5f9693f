import { allPairs, type AllPairsOptions, type PairDistances } from "@portalgon/geodesics";
import { PortalgonError } from "@portalgon/geometry";
import { streamCsv, streamMatrixMarket } from "@portalgon/io";
import type { Contents } from "./contents.js";
import { formatJson, type Row } from "./format.js";
import type { Context, Writers } from "./job.js";

// What `distance --all-pairs` finds and writes.

export function pairDistances({
  inputs: [{ surface }],
  options,
  repaired,
}: Context<AllPairsOptions>): PairDistances {
  const pairs = allPairs(surface, options);
  repaired(pairs.repairs);
  return pairs;
}

export function pairJson({ size, pairCount, values }: PairDistances): {
  vertexCount: number;
  pairCount: number;
  longest: number | null;
} {
  const longest = pairCount > 0 ? values.reduce((a, b) => Math.max(a, b)) : null;
  return { vertexCount: size, pairCount, longest };
}

export function pairRows(pairs: PairDistances): Row[] {
  const { vertexCount, pairCount, longest } = pairJson(pairs);
  return [
    ["vertices", vertexCount],
    ["pairs", pairCount],
    ["longest", longest ?? "none"],
  ];
}

/** Each pair once, the lower vertex first. */
function pairTable({ size, rowStart, columns, values, pairCount }: PairDistances): Contents {
  const [from, to] = [new Int32Array(pairCount), new Int32Array(pairCount)];
  const distance = new Float64Array(pairCount);
  for (let i = 0, row = 0; i < size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      if (columns[k] < i) continue;
      from[row] = i;
      to[row] = columns[k];
      distance[row++] = values[k];
    }
  }
  return streamCsv({ from, to, distance });
}

const PAIR_WRITERS: Record<string, (pairs: PairDistances) => Contents> = {
  ".json": (pairs) => formatJson(pairJson(pairs)),
  ".csv": pairTable,
  ".mtx": (pairs) =>
    streamMatrixMarket(pairs, {
      comment: "Distances between vertices. A missing pair is out of reach.",
    }),
};

/** The formats of pairs, beside those of the command's other results. */
export function pairWriters<Options, Result extends object>(
  others: Writers<Options, Result>,
): Writers<Options, Result | PairDistances> {
  const writerOf =
    (format: `.${string}`) =>
    (result: Result | PairDistances, context: Context<Options>): Contents => {
      const isPairs = "pairCount" in result;
      const contents = isPairs ? PAIR_WRITERS[format]?.(result) : others[format]?.(result, context);
      if (contents !== undefined) return contents;
      const cause = isPairs
        ? "--all-pairs is written as .mtx or .csv"
        : "this format needs --all-pairs";
      throw new PortalgonError("argument", cause);
    };
  const formats = Object.keys({ ...others, ...PAIR_WRITERS }) as `.${string}`[];
  return Object.fromEntries(formats.map((format) => [format, writerOf(format)]));
}
