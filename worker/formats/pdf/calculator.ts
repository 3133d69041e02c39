/** PDF's type 4 functions: arithmetic on a stack, with conditions but no loops. */
import { LIMITS } from '../../limits';
import { damaged, Parser, Word } from './syntax';

type Block = (number | string | Block)[];

const DEGREE = Math.PI / 180;
const MAX_STACK = 100;
const MAX_LENGTH = 20_000;

const UNARY = new Map<string, (a: number) => number>(
  Object.entries({
    abs: Math.abs,
    neg: (a: number) => -a,
    ceiling: Math.ceil,
    floor: Math.floor,
    round: Math.round,
    truncate: Math.trunc,
    cvi: Math.trunc,
    cvr: Number,
    sqrt: Math.sqrt,
    ln: Math.log,
    log: Math.log10,
    sin: (a: number) => Math.sin(a * DEGREE),
    cos: (a: number) => Math.cos(a * DEGREE),
    not: (a: number) => Number(!a),
  }),
);

const BINARY: Record<string, (a: number, b: number) => number | boolean> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  idiv: (a, b) => Math.trunc(a / b),
  mod: (a, b) => a % b,
  exp: Math.pow,
  atan: (a, b) => (Math.atan2(a, b) / DEGREE + 360) % 360,
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  bitshift: (a, b) => (b >= 0 ? a << b : a >> -b),
};

export function calculator(code: Uint8Array): (inputs: number[]) => number[] {
  if (code.length > MAX_LENGTH) throw damaged('a function is far too long');
  const [program] = readBlock(new Parser(code), 0);
  if (!Array.isArray(program)) throw damaged('a function has no program');
  return (inputs) => run(program, [...inputs]);
}

function readBlock(parser: Parser, depth: number): Block {
  if (depth > LIMITS.nesting) throw damaged('a function is nested too deeply');
  const block: Block = [];
  for (
    let item = parser.next();
    item !== undefined && !(item instanceof Word && item.text === '}');
    item = parser.next()
  ) {
    block.push(
      item instanceof Word ? (item.text === '{' ? readBlock(parser, depth + 1) : item.text) : Number(item),
    );
  }
  return block;
}

function run(block: Block, stack: number[]): number[] {
  const pop = (): number => stack.pop() ?? 0;
  const branch = (item: Block[number] | undefined): unknown => Array.isArray(item) && run(item, stack);
  block.forEach((item, i) => {
    if (stack.length > MAX_STACK) throw damaged("a function's stack overflows");
    if (typeof item === 'number') stack.push(item);
    if (typeof item !== 'string') return;
    const top = pop();
    const unary = UNARY.get(item);
    if (unary) stack.push(unary(top));
    else if (Object.hasOwn(BINARY, item)) stack.push(Number(BINARY[item](pop(), top)));
    else if (item === 'if') branch(top ? block[i - 1] : undefined);
    else if (item === 'ifelse') branch(block[top ? i - 2 : i - 1]);
    else if (item === 'dup') stack.push(top, top);
    else if (item === 'exch') stack.push(top, pop());
    else if (item === 'copy') stack.push(...stack.slice(stack.length - top));
    else if (item === 'index') stack.push(stack[stack.length - 1 - top] ?? 0);
    else if (item === 'roll') {
      const length = pop();
      const rolled = stack.splice(stack.length - length);
      stack.push(...rolled.map((_, k) => rolled[(((k - top) % length) + length) % length]));
    } else if (item !== 'pop') throw damaged(`a function has the unknown operator "${item.slice(0, 20)}"`);
  });
  return stack;
}
