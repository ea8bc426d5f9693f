import type { VeechGroup } from "@portalgon/flat";
import type { Row } from "./format.js";

const MOST_LISTED = 8;

function listed<T>(name: string, all: readonly T[], write: (item: T) => string): Row[] {
  const rows = all.slice(0, MOST_LISTED).map((item, i): Row => [`${name} ${i}`, write(item)]);
  const more = all.length - MOST_LISTED;
  return more > 0 ? [...rows, ["...", `${more} more: see --json`]] : rows;
}

function ordersInWords(orders: readonly number[]): string {
  const count = (order: number): number => orders.filter((other) => other === order).length;
  return [...new Set(orders)].map((order) => `${count(order)} of order ${order}`).join(", ");
}

function verdictRows(group: VeechGroup): Row[] {
  if (group.isLattice === null) {
    const verdict = `undecided: the budget of ${group.budget} regions ended; see --budget`;
    return [["lattice", group.reason ? `${verdict}; ${group.reason}` : verdict]];
  }
  if (!group.isLattice) {
    const why =
      group.witness.kind === "aperiodic"
        ? "its Sah-Arnoux-Fathi invariant is not zero, so it is not periodic"
        : "the moduli of its cylinders are incommensurable";
    return [
      ["lattice", "no"],
      ["witness", `the direction ${group.witness.direction.join(", ")} of a saddle connection`],
      ["because", why],
    ];
  }
  return [
    ["lattice", "yes: the domain closes"],
    ["genus", group.genus],
    ["Euler characteristic", group.eulerCharacteristic],
    ["elliptic points", ordersInWords(group.ellipticOrders) || "none"],
    ...(group.lyapunovSum ? [["sum of Lyapunov exponents", group.lyapunovSum] as Row] : []),
    ["cusps", group.cuspCount],
    ...listed("cusp", group.cusps, ({ direction, cylinders: { length } }) => {
      return `direction ${direction.join(", ")}; ${length} cylinder${length === 1 ? "" : "s"}`;
    }),
  ];
}

export function groupRows(group: VeechGroup): Row[] {
  const [one, all] = group.isLattice ? ["generator", "generators"] : ["element", "elements found"];
  return [
    ...verdictRows(group),
    ["iso-Delaunay regions", group.regionCount],
    [all, group.generators.length],
    ...listed(one, group.generators, (matrix) => matrix.join(", ")),
  ];
}

/** All but the domain, which is long, and is not built unless it is read. */
export function groupSummary(group: VeechGroup): object {
  const keys = Object.keys(group).filter((key) => key !== "domain") as (keyof VeechGroup)[];
  return Object.fromEntries(keys.map((key) => [key, group[key]]));
}
