// The Veech group of an origami with every vertex marked, from its two permutations alone.

const inverse = (p) => p.map((_, i) => p.indexOf(i));

function cyclesOf(p) {
  const seen = new Set();
  return [...p.keys()].flatMap((first) => {
    const cycle = [];
    for (let s = first; !seen.has(s); s = p[s]) cycle.push(seen.add(s) && s);
    return cycle.length > 0 ? [cycle] : [];
  });
}

/** Equal for two origamis exactly if they differ by a renumbering; "" if it is not connected. */
export function keyOf([right, up]) {
  const keys = right.map((_, first) => {
    const order = [first];
    for (const s of order) for (const t of [right[s], up[s]]) if (!order.includes(t)) order.push(t);
    if (order.length < right.length) return "";
    return order.map((s) => `${order.indexOf(right[s])} ${order.indexOf(up[s])}`).join();
  });
  return keys.sort()[0];
}

const shear = ([right, up]) => [right, inverse(right).map((s) => up[s])];
const turn = ([right, up]) => [inverse(up), right];

/** The signature of the quotient, from the action of PSL(2, Z) on the orbit. */
export function origamiCurve(pair) {
  const upToSign = (o) => [keyOf(o), keyOf(turn(turn(o)))].sort()[0];
  const [orbit, numbers] = [[pair], new Map([[upToSign(pair), 0]])];
  const numberOf = (o) => {
    const key = upToSign(o);
    if (!numbers.has(key)) numbers.set(key, orbit.push(o) - 1);
    return numbers.get(key);
  };
  const [t, s] = [[], []];
  for (const o of orbit) [t[t.length], s[s.length]] = [numberOf(shear(o)), numberOf(turn(o))];
  const twos = s.filter((j, i) => j === i).map(() => 2);
  const threes = s.filter((j, i) => t[j] === i).map(() => 3);
  const cuspCount = cyclesOf(t).length;
  // Each row of squares is a cylinder, and each cycle of the commutator a vertex.
  const moduli = orbit.flatMap(([right]) => cyclesOf(right).map((row) => 1 / row.length));
  const [right, up] = pair;
  const commutator = inverse(right).map((square) => up[right[inverse(up)[square]]]);
  const zeros = cyclesOf(commutator).map(({ length }) => (length - 1 / length) / 12);
  const sum = (list) => list.reduce((a, b) => a + b, 0);
  return {
    cuspCount,
    ellipticOrders: [...twos, ...threes],
    genus: (12 + orbit.length - 3 * twos.length - 4 * threes.length - 6 * cuspCount) / 12,
    hasMinusIdentity: keyOf(pair) === keyOf(turn(turn(pair))),
    euler: -orbit.length / 6,
    lyapunov: sum(zeros) + sum(moduli) / orbit.length,
  };
}
