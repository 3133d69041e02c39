/** The probes that failed when the self-check last ran on this computer. */
import type { SandboxProbe } from './check-protocol';
import { holdsOwnArt, wrapperOf, type Source } from './parts';

const KEY = 'failed probes';

let failed: string[] = [];

export const hasFailed = (probe: SandboxProbe): boolean => failed.includes(probe);

export async function recallFailures(): Promise<string[]> {
  const stored: unknown = await figma.clientStorage.getAsync(KEY);
  return (failed = Array.isArray(stored) ? stored.map(String) : []);
}

export const rememberFailures = (probes: string[]): Promise<void> =>
  figma.clientStorage.setAsync(KEY, (failed = probes));

/** Why a result on this layer must stay a fill of its own, in this Figma. */
export function whyNoLayers(source: Source): string | undefined {
  if (failed.length === 0) return undefined;
  const { effects } = wrapperOf(source) ?? source;
  const has = (type: Effect['type']): boolean =>
    effects.some((effect) => effect.type === type && effect.visible);
  if (hasFailed('hidden text') && source.type.startsWith('TEXT'))
    return 'In this Figma, text loses its outline when its fills are hidden, so this gets an image.';
  if ((hasFailed('background blur') && has('BACKGROUND_BLUR')) || (hasFailed('glass') && has('GLASS')))
    return 'In this Figma, blur and glass need a fill of the layer’s own, so this gets an image.';
  const layoutOf = (node: BaseNode | null): string =>
    node && 'layoutMode' in node ? node.layoutMode : 'NONE';
  const entersFlow = !holdsOwnArt(source) && !wrapperOf(source) && layoutOf(source.parent) !== 'NONE';
  if ((hasFailed('auto-layout') && entersFlow) || (hasFailed('grid layout') && layoutOf(source) === 'GRID'))
    return 'In this Figma, new layers would disturb this layout, so this gets an image.';
  return undefined;
}
