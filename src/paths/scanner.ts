import { PathSyntaxError } from '../errors.js';
import { expandPrefixed, LOCAL_ESCAPE, NO_PREFIXES, type Prefixes } from './prefixed-names.js';

const BARE = String.raw`[^\s\p{Cc}/|*+?^!(){}[\]<>"'·&,;=#\\]+`;
const BARE_HERE = new RegExp(BARE, 'uy');
const BARE_WHOLE = new RegExp(`^${BARE}$`, 'u');
/** After a colon, a backslash lets a name hold punctuation, as in Turtle and SPARQL. */
const ESCAPED_REST_HERE = new RegExp(`(?:${LOCAL_ESCAPE.source}(?:${BARE})?)+`, 'uy');
const SPACE_HERE = /\s*/y;
const IRI_HERE = /<([^<>\s]+)>/y;
const ESCAPE_HERE = /\\(?:u([0-9a-fA-F]{4})|(["'\\/bfnrt]))/y;
const ESCAPED: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** Characters of context on each side of a caret. */
const CONTEXT = 40;

/** Can this label be written without quotes? */
export function isBare(name: string): boolean {
  return name !== '_' && name !== 'ε' && BARE_WHOLE.test(name);
}

/** Reads the tokens of an expression. `offset` always rests on a token, never on white space. */
export class Scanner {
  readonly text: string;
  offset = 0;
  /** Bare names are expanded with these as they are read. */
  readonly prefixes: Prefixes;

  constructor(text: string, start = 0, prefixes = NO_PREFIXES) {
    this.text = text;
    this.prefixes = prefixes;
    this.#moveTo(start);
  }

  /** The next character, or '' at the end. */
  peek(): string {
    return this.text.charAt(this.offset);
  }

  take(token: string): boolean {
    if (!this.text.startsWith(token, this.offset)) return false;
    this.#moveTo(this.offset + token.length);
    return true;
  }

  /** Takes what a sticky pattern matches here. */
  match(pattern: RegExp): RegExpExecArray | null {
    const found = this.#look(pattern, this.offset);
    if (found) this.#moveTo(this.offset + found[0].length);
    return found;
  }

  /** Takes a bare word only if it is exactly `word`. */
  takeWord(word: string): boolean {
    return this.#look(BARE_HERE, this.offset)?.[0] === word && this.take(word);
  }

  atName(): boolean {
    return /["'<]/.test(this.peek()) || this.#look(BARE_HERE, this.offset) !== null;
  }

  /** A label or predicate name: bare, quoted or an IRI. `wanted` words the error if there is none. */
  name(wanted: string): string {
    const first = this.peek();
    if (first === '"' || first === "'") return this.#quoted(first);
    if (first === '<') {
      return this.match(IRI_HERE)?.[1] ?? this.fail("an IRI needs a closing '>' and no spaces");
    }
    const start = this.offset;
    const word = this.#look(BARE_HERE, start)?.[0] ?? this.expected(wanted);
    if (!isBare(word)) this.fail(`write "${word}" in quotes to use it as a name`);
    const rest = word.includes(':') ? this.#look(ESCAPED_REST_HERE, start + word.length) : null;
    const written = word + (rest?.[0] ?? '');
    this.#moveTo(start + written.length);
    return expandPrefixed(written, this.prefixes)[0] ?? written.replace(LOCAL_ESCAPE, '$1');
  }

  expected(wanted: string): never {
    const next = this.text.codePointAt(this.offset);
    const found = next === undefined ? 'the end' : JSON.stringify(String.fromCodePoint(next));
    return this.fail(`expected ${wanted}, found ${found}`);
  }

  fail(cause: string, offset = this.offset): never {
    const lineStart = offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1;
    const before = [...this.text.slice(lineStart, offset)];
    const after = [...this.text.slice(offset, offset + 4 * CONTEXT).split('\n')[0]];
    const left = (before.length > CONTEXT ? '…' : '') + before.slice(-CONTEXT).join('');
    const right = after.slice(0, CONTEXT).join('') + (after.length > CONTEXT ? '…' : '');
    const line = (left + right).replace(/\p{Cc}/gu, ' ');
    const caret = `${' '.repeat(displayWidth(left))}^`;
    throw new PathSyntaxError(
      `column ${before.length + 1}: ${cause}\n  ${line}\n  ${caret}`,
      offset,
    );
  }

  #quoted(quote: string): string {
    let name = '';
    let at = this.offset + 1;
    while (this.text[at] !== quote) {
      if (at >= this.text.length) this.fail('this quote is never closed');
      if (this.text[at] !== '\\') {
        name += this.text[at++];
        continue;
      }
      const [whole, code, letter] =
        this.#look(ESCAPE_HERE, at) ?? this.fail('unknown escape; write \\\\ for a backslash', at);
      name += code ? String.fromCharCode(Number.parseInt(code, 16)) : (ESCAPED[letter] ?? letter);
      at += whole.length;
    }
    if (name === '') this.fail('a label cannot be empty; write () for the empty word');
    this.#moveTo(at + 1);
    return name;
  }

  #look(pattern: RegExp, offset: number): RegExpExecArray | null {
    pattern.lastIndex = offset;
    return pattern.exec(this.text);
  }

  #moveTo(offset: number): void {
    this.#look(SPACE_HERE, offset);
    this.offset = SPACE_HERE.lastIndex;
  }
}

/** Terminal columns: combining marks take none, East Asian scripts and emoji take two. */
function displayWidth(text: string): number {
  const wide = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;
  return [...text.replace(/\p{Mn}/gu, '').replace(wide, '..')].length;
}
