import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

type Point = readonly [x: number, y: number];

export interface Plot {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly series: readonly { readonly name: string; readonly points: readonly Point[] }[];
}

const [WIDTH, HEIGHT] = [720, 400];
const [LEFT, RIGHT, TOP, BOTTOM] = [84, 690, 72, 344];
/** Colours and dashes both differ, so the lines can be told apart in grey. */
const STROKES = [
  'stroke="#0072b2"',
  'stroke="#d55e00" stroke-dasharray="7 4"',
  'stroke="#009e73" stroke-dasharray="2 4"',
];

function text(x: number, y: number, words: string, attributes = 'text-anchor="middle"'): string {
  const escaped = words.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}

/** A logarithmic axis over whole decades. */
function axis(
  values: readonly number[],
  from: number,
  to: number,
): { place: (value: number) => number; ticks: [place: number, label: string][] } {
  const low = Math.floor(Math.log10(Math.min(...values)));
  const high = Math.max(low + 1, Math.ceil(Math.log10(Math.max(...values))));
  const place = (value: number): number =>
    Math.round(from + ((to - from) * (Math.log10(value) - low)) / (high - low));
  const powers = Array.from({ length: high - low + 1 }, (_, i) => Number(`1e${low + i}`));
  return { place, ticks: powers.map((power) => [place(power), String(power)]) };
}

/** A line chart with both axes logarithmic, on which a power law is a straight line. */
export function logLogSvg({ title, xLabel, yLabel, series }: Plot): string {
  const values = (i: 0 | 1): number[] => series.flatMap(({ points }) => points.map((p) => p[i]));
  const [x, y] = [axis(values(0), LEFT, RIGHT), axis(values(1), BOTTOM, TOP)];
  const rule = (path: string): string => `<path d="${path}" stroke="#ddd"/>`;
  const lines = series.map(({ name, points }, i) => {
    const places = points.map(([u, v]) => [x.place(u), y.place(v)]);
    const legend = LEFT + 200 * i;
    const path = `M${legend} 50h28M${places.join("L")}`;
    return [
      `<path d="${path}" fill="none" stroke-width="2" ${STROKES[i % STROKES.length]}/>`,
      ...places.map(([u, v]) => `<circle cx="${u}" cy="${v}" r="2.5"/>`),
      text(legend + 36, 54, name, ""),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13" fill="#222">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    text(LEFT, 26, title, 'font-size="16" font-weight="bold"'),
    ...x.ticks.map(([u, label]) => rule(`M${u} ${TOP}V${BOTTOM}`) + text(u, BOTTOM + 18, label)),
    ...y.ticks.map(
      ([v, label]) =>
        rule(`M${LEFT} ${v}H${RIGHT}`) + text(LEFT - 8, v + 4, label, 'text-anchor="end"'),
    ),
    text((LEFT + RIGHT) / 2, BOTTOM + 42, xLabel),
    text(-(TOP + BOTTOM) / 2, 20, yLabel, 'text-anchor="middle" transform="rotate(-90)"'),
    ...lines.flat(),
    "</svg>\n",
  ].join("\n");
}

/** Writes the plot into `folder`, and gives the Markdown that shows it from a page there. */
export function writePlot(folder: string, file: string, plot: Plot): string {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, file), logLogSvg(plot));
  return `![${plot.title}](${file})`;
}
