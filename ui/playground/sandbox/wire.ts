/** How values cross between the page and the plugin's VM: JSON, with these standing in for what it lacks. */
export type Tagged =
  | { $: 'object' | 'function' | 'bytes' | 'promise'; id: number }
  | { $: 'number' | 'foreign'; text: string }
  | { $: 'mixed' | 'method' | 'undefined' };

/** From the VM. `target` is an object's id. */
export type Request = [
  operation: 'get' | 'has' | 'set' | 'call',
  target: number,
  key: string,
  args: unknown[],
];

export type Reply = { value: unknown } | { error: string };

/** Into the VM: call one of its functions, or settle a promise that it was given. */
export type Delivery = { callback: number; args: unknown[] } | { promise: number; reply: Reply };

/** The functions that the page puts in the VM. The guest takes them and deletes them. */
export interface HostFunctions {
  request(json: string): string;
  sendBytes(bytes: ArrayBuffer): number;
  takeBytes(id: number): ArrayBuffer;
}

export const FIGMA_ID = 0;
export const RUNTIME_ID = 1;

export const isTagged = (value: unknown): value is Tagged =>
  typeof value === 'object' && value !== null && '$' in value;

/** Copies a tree of arrays and plain objects, with whatever `replace` puts in place of any value. */
export function mapTree(
  value: unknown,
  replace: (value: unknown) => unknown,
  finish: <Copy>(copy: Copy) => Copy = (copy) => copy,
): unknown {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null || Number.isFinite(value))
    return value;
  const replaced = replace(value);
  if (replaced !== value) return replaced;
  if (Array.isArray(value)) return finish(value.map((item) => mapTree(item, replace, finish)));
  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(value as object))
    copy[key] = mapTree((value as Record<string, unknown>)[key], replace, finish);
  return finish(copy);
}
