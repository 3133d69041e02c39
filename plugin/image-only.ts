import { hasSpread, takesSpread } from './effects';
import { isText } from './kinds';
import { isGrid } from './moves';
import { closest, holdsOwnArt, isInInstance, wrapperOf, type Source } from './parts';

const SIZE_LIMITS = ['minWidth', 'maxWidth', 'minHeight', 'maxHeight'] as const;

/** Why a result on this layer cannot be made of layers. The panel cuts the sentence at ", so". */
export function whyImageOnly(node: Source): string | undefined {
  const reason = reasonFor(node);
  return reason && `${reason}, so this gets an image.`;
}

function reasonFor(node: Source): string | undefined {
  if (isInInstance(node)) return 'Layers cannot be added inside an instance';
  if (node.isMask) return 'A mask must stay a single layer';
  if (node.type === 'COMPONENT_SET') return 'A component set holds only components';
  // The rest are reasons not to put it into a wrapper.
  if (holdsOwnArt(node) || wrapperOf(node)) return undefined;
  if (node.type === 'SLOT') return 'A slot must stay as its component has it';
  if (isGrid(node.parent) && node.layoutPositioning === 'AUTO')
    return 'A layer in a grid layout must stay in its cell';
  if (SIZE_LIMITS.some((field) => node.boundVariables?.[field])) return 'A variable limits this layer’s size';
  if (node.effectStyleId === '' && hasSpread(node.effects) && !takesSpread(node))
    return 'No plugin could give this layer its shadow’s spread back';
  return whyWordsVary(node);
}

/** Layers would go on spelling the present words. */
export function whyWordsVary(node: Source): string | undefined {
  if (!isText(node)) return undefined;
  if (node.boundVariables?.characters) return 'A variable can change this text';
  return closest(node.parent, ({ type }) => type === 'COMPONENT') && 'Instances can change this text';
}
