import { layersUnder, VEILED } from './joined-members';
import type { Journal } from './journal';
import type { Source } from './parts';
import { readEntry, writeEntry } from './storage';

/**
 * Members that a result covers turn clear, or they would fringe its edges and show through it. Unlike hidden
 * layers they can still be clicked and retyped. One whose opacity is a variable is left alone, to keep that.
 */
export function veilMembers(joined: Source, isCovered: boolean, journal: Journal): void {
  for (const member of layersUnder(joined)) {
    if (!('isMask' in member) || member.isMask || member.boundVariables?.opacity) continue;
    const before = readEntry(member, VEILED);
    if (isCovered && member.opacity === 0) continue;
    writeEntry(member, VEILED, isCovered ? String(member.opacity) : '', journal);
    if (isCovered) journal.set(member, 'opacity', 0);
    else if (before !== '' && member.opacity === 0) journal.set(member, 'opacity', Number(before));
  }
}
