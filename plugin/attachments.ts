/** What belongs to whichever node stands for a layer: the layer itself, or its wrapper. */
import { VEILED } from './joined-members';
import type { Journal } from './journal';
import { fetchModes, type Modes } from './modes';
import { hasLinkedVisibility } from './moves';
import { closest, type Source } from './parts';
import { readEntry, writeEntry } from './storage';

const BOUND_FIELDS = ['visible', 'opacity', 'width', 'height'] as const;
/** Overridden on a wrapped layer, these would leave its art as it is. */
const OUTER_FIELDS: readonly string[] = ['visible', 'opacity', 'blendMode', 'effects', 'reactions'];

/** Figma links a node only to objects that are fetched asynchronously, so these are got before the edit. */
export interface Links {
  /** A variable is null if it is out of reach. */
  bindings: { field: (typeof BOUND_FIELDS)[number]; variable: Variable | null }[];
  modes: Modes;
}

export const NO_LINKS: Links = { bindings: [], modes: [] };

export async function fetchLinks(node: Source): Promise<Links> {
  const bindings: Links['bindings'] = [];
  for (const field of BOUND_FIELDS) {
    const bound = node.boundVariables?.[field];
    if (bound) bindings.push({ field, variable: await figma.variables.getVariableByIdAsync(bound.id) });
  }
  return { bindings, modes: await fetchModes(node.explicitVariableModes) };
}

/** Throws if a wrapper could not take over all that the layer has. */
export async function checkWrappable(source: Source, { bindings }: Links): Promise<void> {
  if (bindings.some(({ variable }) => !variable))
    throw new Error('This layer is bound to a variable that is out of reach. Detach that, or choose Image.');
  const component = closest(source.parent, ({ type }) => type === 'COMPONENT') as ComponentNode | undefined;
  const fields = OUTER_FIELDS.filter(
    (field) => field !== 'visible' || !source.componentPropertyReferences?.visible,
  );
  const overrides = ((await component?.getInstancesAsync()) ?? []).flatMap((instance) => instance.overrides);
  const isOverridden = overrides.some(
    ({ id, overriddenFields }) =>
      id.endsWith(`;${source.id}`) && overriddenFields.some((field) => fields.includes(field)),
  );
  if (isOverridden)
    throw new Error(
      'An instance hides or restyles this layer, which new layers would not follow. Choose Image.',
    );
}

/** `links` are those of `from`. Where `to` has a setting of its own, that stands. */
export function handAttachments(from: Source, to: Source, links: Links, journal: Journal): void {
  for (const { collection, mode } of links.modes) {
    if (to.explicitVariableModes[collection.id]) continue;
    to.setExplicitVariableModeForCollection(collection, mode);
    journal.onFailure(() => to.clearExplicitVariableModeForCollection(collection));
    from.clearExplicitVariableModeForCollection(collection);
    journal.onFailure(() => from.setExplicitVariableModeForCollection(collection, mode));
  }
  handVisibilityProperty(from, to, journal);
  for (const { field, variable } of links.bindings) {
    if (!variable || to.boundVariables?.[field] || (field === 'opacity' && to.opacity !== 1)) continue;
    const { opacity } = to;
    to.setBoundVariable(field, variable);
    journal.onFailure(() => {
      to.setBoundVariable(field, null);
      if (field === 'opacity') to.opacity = opacity;
    });
    from.setBoundVariable(field, null);
    journal.onFailure(() => from.setBoundVariable(field, variable));
    if (field === 'opacity') journal.set(from, 'opacity', 1);
  }

  journal.set(to, 'exportSettings', [...to.exportSettings, ...from.exportSettings]);
  journal.set(from, 'exportSettings', []);
  const veiled = readEntry(from, VEILED);
  if (veiled !== '') {
    writeEntry(to, VEILED, veiled, journal);
    writeEntry(from, VEILED, '', journal);
  }
  if (!('reactions' in from && 'reactions' in to) || from.reactions.length === 0) return;
  const reactions = [...to.reactions, ...from.reactions];
  journal.afterSuccess(async () => {
    await to.setReactionsAsync(reactions);
    if (!from.removed) await from.setReactionsAsync([]);
  });
}

function handVisibilityProperty(from: Source, to: Source, journal: Journal): void {
  const { visible, ...others } = from.componentPropertyReferences ?? {};
  if (visible === undefined || hasLinkedVisibility(to)) return;
  journal.set(to, 'componentPropertyReferences', { ...to.componentPropertyReferences, visible });
  journal.set(from, 'componentPropertyReferences', others);
}
