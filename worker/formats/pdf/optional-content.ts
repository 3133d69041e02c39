/** Which layers show when a file opens on screen: ISO 32000-1, 8.11. */
import { LIMITS } from '../../limits';
import type { PdfObjects } from './objects';
import { damaged, type Value } from './syntax';

/** An expression may name another twice over, and so double at each level. */
const MAX_TERMS = 10_000;

/** The function takes a layer, or a membership dictionary over several. */
export function layerVisibility(pdf: PdfObjects): (content: Value | undefined) => boolean {
  const properties = pdf.catalogue('OCProperties');
  const defaults = pdf.get(properties, 'D');
  const states = new Map<Value | undefined, boolean>();
  for (const layer of pdf.list(properties, 'OCGs'))
    states.set(layer, pdf.get(defaults, 'BaseState') !== 'OFF');
  for (const layer of pdf.list(defaults, 'ON')) states.set(layer, true);
  for (const layer of pdf.list(defaults, 'OFF')) states.set(layer, false);
  // Layers that only print, such as watermarks, are switched by their usage.
  for (const rule of pdf.list(defaults, 'AS')) {
    if (pdf.get(rule, 'Event') !== 'View' || !pdf.list(rule, 'Category').includes('View')) continue;
    for (const layer of pdf.list(rule, 'OCGs')) {
      const state = pdf.get(pdf.get(pdf.get(layer, 'Usage'), 'View'), 'ViewState');
      if (state) states.set(layer, state !== 'OFF');
    }
  }
  const isOn = (layer: Value | undefined): boolean => states.get(layer) ?? true;

  const holds = (expression: Value, budget: { terms: number }, depth: number): boolean => {
    if (!Array.isArray(expression)) return isOn(expression);
    if (depth > LIMITS.nesting || --budget.terms < 0) throw damaged("a layer's rule refers to itself");
    const [operator, ...operands] = pdf.list(expression);
    const values = operands.map((operand) => holds(operand, budget, depth + 1));
    return operator === 'Not'
      ? !values[0]
      : operator === 'And'
        ? !values.includes(false)
        : values.includes(true);
  };

  return (content) => {
    const expression = pdf.get(content, 'VE');
    if (expression) return holds(expression, { terms: MAX_TERMS }, 0);
    const members = pdf.list(content, 'OCGs').filter(Boolean).map(isOn);
    if (members.length === 0) return isOn(content);
    const policy = pdf.get(content, 'P');
    if (policy === 'AllOn') return !members.includes(false);
    if (policy === 'AllOff') return !members.includes(true);
    return members.includes(policy !== 'AnyOff');
  };
}
