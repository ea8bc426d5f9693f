import { type ErrorCode, type Monitor, PortalgonError } from "@portalgon/geometry";
import { checkpoint, quote } from "@portalgon/geometry/internal";
import { lineAndColumn } from "../text.js";

// JSON.parse would round numbers, and would let the last of two equal keys win in silence.

const MAX_NESTING = 100;
/** Enough for the most corners that a portalgon may have, with their gluings and labels. */
const MAX_LISTS = 20_000_000;
const MAX_VALUES = 60_000_000;
/** Any decimal this short, without an exponent, is the shortest decimal of its double. */
const SAFE_LENGTH = 15;

const [SPACE, QUOTE, COMMA, ZERO, NINE, COLON] = [32, 34, 44, 48, 57, 58];
const [OPEN_LIST, BACKSLASH, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [91, 92, 93, 123, 125];

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.+/-])/y;
const WORD = /[\w.+/-]{1,41}|[^]/uy;
const LITERALS = [true, false, null];

const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^(?:\/\/|\/$|#)/, "JSON has no comments"],
  [/^['‘’“”„]/, 'JSON needs straight double quotes (")'],
  [/^[()]/, "JSON lists take square brackets"],
  [/^[+-]?(?:nan|inf|infinity)$/i, "every number must be finite"],
  [/^-?[\d.]+\/[\d.]+$/, 'a fraction goes in quotes, as in "3/2"'],
  [/^[\d.+-]/, "JSON writes a number as in 0.5, -2 or 1e30"],
];

class Parser {
  private at = 0;
  private lists = 0;
  private values = 0;
  /** Items wait here until their list closes, so that each list is allocated at its true size. */
  private readonly items: unknown[] = [];
  private size = 0;

  constructor(
    private readonly text: string,
    private readonly keys: ReadonlySet<string>,
    private readonly monitor: Monitor,
  ) {}

  document(): unknown {
    if (Number.isNaN(this.peek())) throw new PortalgonError("syntax", "the file is empty");
    const value = this.value(0);
    if (!Number.isNaN(this.peek())) this.expected("the end of the file");
    return value;
  }

  /** The next character that is not white space, or NaN at the end. */
  private peek(): number {
    let c = this.text.charCodeAt(this.at);
    while (c === SPACE || c === 10 || c === 13 || c === 9) c = this.text.charCodeAt(++this.at);
    return c;
  }

  private take(c: number): boolean {
    if (this.peek() !== c) return false;
    this.at++;
    return true;
  }

  private value(depth: number): unknown {
    if (++this.values % 65536 === 0) checkpoint(this.monitor, "reading", this.at, this.text.length);
    if (this.values > MAX_VALUES) this.pastLimit(`${MAX_VALUES} values`);
    const c = this.peek();
    if (c === QUOTE) return this.string();
    if (c !== OPEN_LIST && c !== OPEN_OBJECT) return this.smallInteger() ?? this.scalar();
    if (depth === MAX_NESTING) this.pastLimit(`${MAX_NESTING} levels of nesting`);
    if (++this.lists > MAX_LISTS) this.pastLimit(`${MAX_LISTS} lists`);
    this.at++;
    return c === OPEN_LIST ? this.list(depth + 1) : this.object(depth + 1);
  }

  private list(depth: number): unknown[] {
    if (this.take(CLOSE_LIST)) return [];
    const { items, size } = this;
    do {
      const item = this.value(depth);
      items[this.size++] = item;
    } while (this.another(CLOSE_LIST));
    const list =
      this.size === size + 2 ? [items[size], items[size + 1]] : items.slice(size, this.size);
    this.size = size;
    return list;
  }

  private object(depth: number): Record<string, unknown> {
    const object: Record<string, unknown> = {};
    if (this.take(CLOSE_OBJECT)) return object;
    do {
      if (this.peek() !== QUOTE) this.expected("a key in double quotes");
      const start = this.at;
      const key = this.string();
      if (Object.hasOwn(object, key)) this.fail("syntax", `the key "${key}" appears twice`, start);
      if (!this.take(COLON)) this.expected('":"');
      const value = this.value(depth);
      if (this.keys.has(key)) object[key] = value;
    } while (this.another(CLOSE_OBJECT));
    return object;
  }

  /** Passes what follows an item, and says whether another item comes. */
  private another(close: number): boolean {
    if (this.take(close)) return false;
    if (!this.take(COMMA)) this.expected(`"," or "${String.fromCharCode(close)}"`);
    const comma = this.at - 1;
    if (this.peek() === close)
      this.fail("syntax", "JSON allows no comma after the last item", comma);
    return true;
  }

  private string(): string {
    const { text, at: start } = this;
    let escaped = false;
    for (let c; (c = text.charCodeAt(++this.at)) !== QUOTE;) {
      if (!(c >= SPACE)) this.expected("the closing quote");
      if (c === BACKSLASH) [escaped, this.at] = [true, this.at + 1];
    }
    this.at++;
    if (!escaped) return text.slice(start + 1, this.at - 1);
    try {
      return JSON.parse(text.slice(start, this.at)) as string;
    } catch {
      return this.fail("syntax", "the string has a bad escape; write a backslash as \\\\", start);
    }
  }

  /** Most numbers in a file are indices, and these need no string. */
  private smallInteger(): number | undefined {
    const { text, at: start } = this;
    let [end, n] = [start, 0];
    let c = text.charCodeAt(end);
    for (; c >= ZERO && c <= NINE && end - start < 9; c = text.charCodeAt(++end)) {
      n = 10 * n + c - ZERO;
    }
    if (end === start || (c !== COMMA && c !== CLOSE_LIST)) return undefined;
    if (end > start + 1 && text.charCodeAt(start) === ZERO) return undefined;
    this.at = end;
    return n;
  }

  private scalar(): unknown {
    const { text, at: start } = this;
    NUMBER.lastIndex = start;
    if (NUMBER.test(text)) {
      const written = text.slice(start, (this.at = NUMBER.lastIndex));
      const near = Number(written);
      const isShort = written.length <= SAFE_LENGTH && !/e/i.test(written);
      return isShort || String(near) === written ? near : written;
    }
    const literal = LITERALS.find((value) => text.startsWith(String(value), start));
    if (literal === undefined) this.expected("a value");
    this.at += String(literal).length;
    return literal;
  }

  private expected(what: string): never {
    WORD.lastIndex = this.at;
    const found = WORD.exec(this.text)?.[0];
    if (found === undefined) {
      const cause = `the JSON is cut short: the file ends where ${what} should be`;
      this.fail("syntax", cause, this.text.length);
    }
    const hint = HINTS.find(
      ([sign]) => sign.test(found) && (what === "a value" || !/\d/.test(found)),
    );
    this.fail(
      "syntax",
      `not valid JSON: expected ${what}, found ${quote(found)}${hint ? `; ${hint[1]}` : ""}`,
    );
  }

  private pastLimit(limit: string): never {
    this.fail("limit", `the file is past the limit of ${limit}`);
  }

  private fail(code: ErrorCode, cause: string, at: number = this.at): never {
    throw new PortalgonError(code, cause, lineAndColumn(this.text, at));
  }
}

/**
 * Parses JSON, leaving as text each number that no double stands for exactly. Objects keep only the
 * given keys, so a file cannot set `__proto__`.
 */
export function parseJson(text: string, keys: ReadonlySet<string>, monitor: Monitor): unknown {
  return new Parser(text, keys, monitor).document();
}
