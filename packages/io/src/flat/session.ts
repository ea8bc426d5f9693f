// What people paste from Sage, Python or GAP holds more than the definition that they mean. All else
// is overwritten with spaces here, so that messages still give the right line and column.

const PROMPT = /^[ \t]*(?:sage:|\.{3,4}:?|gap>|>>>|>|In \[\d+\]:)/;
/** Imports, and a bare name or a question about one, such as `o.stratum()`. */
const IDLE =
  /^\s*(?:(?:from|import)\s.*|LoadPackage\(.*|true|(?:print\(\w+\)|(?!origami\b)[a-z_]\w*(?:\.\w+\([^()]*\))*))[\s;]*$/i;

/** A name for what is asked about an object, as in `G = o.veech_group()` or `G := VeechGroup(o)`. */
const QUERY =
  /^(?!.*origami)(?:(?![ruhv]\b)(\w+)\s*:?=\s*)?(?:[a-z_]\w*(?:\.\w+\([^()]*\))+|\w{2,}\([a-z_]\w*(?:\.\w+\(\))*\))$/i;
/** A question whose answer is one permutation, with the letter that tells which. */
const ASKS_ONE =
  /^(?:print\()?(?:(?:\w+\.)?([ruhv])(?:p|ight)?(?:\(\))?|([hv])(?:orizontal|ertical)Perm\(\w+\))\)?;?$/i;
/** One whose answer is made from them in some other way, such as `o.r_inv()`. */
const ASKS_OTHER = /\.[ru](?:_\w+)?\(/;

export function blank(text: string): string {
  return text.replace(/[^\r\n]/g, " ");
}

/**
 * The statements of a pasted session, without prompts and comments. Its answers are kept only if
 * the statements hold nothing that `wanted` matches.
 */
export function statementsOf(session: string, wanted: RegExp): string {
  // GAP breaks a long line anywhere, even inside a number, after a backslash.
  const lines = session.replace(/\\\r?\n/g, "").split(/(?<=\n|\r(?!\n))/);
  const typed = lines.map((line) => PROMPT.test(line));
  const bare = lines.map((line) => line.replace(PROMPT, blank).replace(/#.*/, blank));
  // A query that overwrites a definition, as `o = o.mirror()` does, cannot be passed over.
  const definitions = bare.flatMap((line) => line.split(";")).filter((s) => !QUERY.test(s.trim()));
  const defined = new Set(definitions.flatMap((s) => s.match(/\b\w+(?=\s*:?=)/g) ?? []));
  const isIdleQuery = (statement: string): boolean => {
    const query = QUERY.exec(statement.trim());
    return !!query && !defined.has(query[1]);
  };
  const cleaned = bare.map((line) =>
    IDLE.test(line.trim())
      ? blank(line)
      : line.replace(/[^;]+/g, (s) => (isIdleQuery(s) ? blank(s) : s)),
  );
  // A statement runs on over lines without a prompt until its brackets close.
  let depth = 0;
  const statements = cleaned.map((line, i) => {
    if (!typed[i] && depth <= 0) return blank(line);
    depth += line.split(/[([]/).length - line.split(/[)\]]/).length;
    return line;
  });
  if (wanted.test(statements.join(""))) return statements.join("");
  // An answer is named after its question, since up may be asked for before right.
  const answers = cleaned.map((line, i) => {
    const isAnswered = !typed[i + 1] && /^\s*[([]/.test(bare[i + 1] ?? "");
    const asked = isAnswered && ASKS_ONE.exec(bare[i].trim());
    if (asked) return blank(line).replace(/^ {1,2}/, `${asked[1] ?? asked[2]}=`);
    if (isAnswered && ASKS_OTHER.test(bare[i])) return bare[i];
    return typed[i] ? blank(line) : line;
  });
  return answers.join("");
}
