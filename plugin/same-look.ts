/** Compares paints or effects, but for the values that variables set: those change with the variable and the mode. */
export const sameLook = (a: unknown, b: unknown): boolean =>
  JSON.stringify(a, withoutBoundValues) === JSON.stringify(b, withoutBoundValues);

function withoutBoundValues(_: string, value: { type?: string; boundVariables?: object } | null): unknown {
  const bound = Object.keys(value?.boundVariables ?? {});
  if (!value || bound.length === 0) return value;
  const keys = bound.map((key) => (key.startsWith('offset') ? 'offset' : key));
  // A solid takes its opacity from its colour's variable.
  if (value.type === 'SOLID') keys.push('opacity');
  return Object.fromEntries(Object.entries(value).filter(([key]) => !keys.includes(key)));
}
