/** The syntax of style sheets, as far as a still picture needs it. */

export interface Declaration {
  name: string;
  value: string;
  isImportant: boolean;
}

export interface CssRule {
  selectors: string;
  declarations: Declaration[];
}

/** These say nothing of shapes, or only through a property that is reported itself. */
const IDLE_AT_RULES = /^@(font-|charset|namespace|page|(-\w+-)?keyframes|import[^;]*fonts)/i;
const STRING_OR_COMMENT = /("[^"\n]*"|'[^'\n]*')|\/\*[^]*?(?:\*\/|$)|<!--|-->/g;

const withoutComments = (css: string): string => css.replace(STRING_OR_COMMENT, '$1');

/** What stands before each semicolon or block of the outermost level, and the block's content. */
function* statementsIn(css: string): Generator<{ head: string; block?: string }> {
  let [start, opening, braces, brackets] = [0, 0, 0, 0];
  for (const { 0: token, index } of css.matchAll(/"[^"\n]*"|'[^'\n]*'|[(){};]/g)) {
    if (token === '(' || token === ')') brackets = Math.max(0, brackets + (token === '(' ? 1 : -1));
    if (brackets > 0) continue;
    if (token === '{' && braces++ === 0) opening = index;
    if (token === ';' && braces === 0) yield { head: css.slice(start, index).trim() };
    else if (token === '}' && braces > 0 && --braces === 0)
      yield { head: css.slice(start, opening).trim(), block: css.slice(opening + 1, index) };
    else continue;
    start = index + 1;
  }
  // The end of the text closes whatever is open.
  if (braces > 0) yield { head: css.slice(start, opening).trim(), block: css.slice(opening + 1) };
  else yield { head: css.slice(start).trim() };
}

export function declarationsIn(css: string, skip: (what: string) => void): Declaration[] {
  return [...statementsIn(withoutComments(css))].flatMap(({ head, block }) => {
    if (block !== undefined) skip('nested CSS rule');
    const colon = head.indexOf(':');
    if (colon < 0 || block !== undefined) return [];
    const name = head.slice(0, colon).trim();
    const [value, flag] = head.slice(colon + 1).split(/!\s*(?=important)/i);
    return [
      { name: name.startsWith('--') ? name : name.toLowerCase(), value: value.trim(), isImportant: !!flag },
    ];
  });
}

/** Whether a list of media queries holds on a screen in light mode; undefined if that takes more to know. */
export function holdsOnScreen(queries: string): boolean | undefined {
  const answers = queries.split(',').map((text) => {
    const query = text
      .toLowerCase()
      .replace(/\s*([:()])\s*/g, '$1')
      .trim();
    const terms = query.replace(/^(only|not)\b\s*/, '').split(/\s*\band\b\s*/);
    const fails = terms.some((term) => /^(print|speech|\(prefers-color-scheme:dark\))$/.test(term));
    const holds = terms.every((term) => /^(|all|screen|\(prefers-color-scheme:light\))$/.test(term));
    return fails || holds ? holds !== query.startsWith('not') : undefined;
  });
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}

/** The rules that apply. `skip` hears of those that might. */
export function rulesIn(css: string, skip: (what: string) => void, depth = 0): CssRule[] {
  const MAX_DEPTH = 8;
  return [...statementsIn(withoutComments(css))].flatMap(({ head, block }) => {
    if (!head.startsWith('@'))
      return block ? [{ selectors: head, declarations: declarationsIn(block, skip) }] : [];
    const holds = /^@media\b/i.test(head) && depth < MAX_DEPTH ? holdsOnScreen(head.slice(6)) : undefined;
    if (holds === undefined && !IDLE_AT_RULES.test(head)) skip(`CSS rule ${head}`);
    return holds && block ? rulesIn(block, skip, depth + 1) : [];
  });
}
