/** A number as people type it: with a decimal point or comma, and perhaps a unit, which is dropped. */
export function parseTypedNumber(text: string): number | undefined {
  const digits = /^([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?)\s*(?:px|%|°|x|×)?$/i.exec(text.trim())?.[1];
  const value = Number(digits?.replace(',', '.'));
  return Number.isFinite(value) ? value : undefined;
}
