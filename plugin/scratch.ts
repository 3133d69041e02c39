/** Frames for work in progress. The file lists them, so that a later run can clear what a crash left. */
import { twice } from './journal';
import { readEntry, writeEntry } from './storage';

const KEY = 'scratch';

const NAME = 'Isoline is working…';

const open = new Set<FrameNode>();

const listed = (): string[] => readEntry(figma.root, KEY).split(' ').filter(Boolean);

export function openScratch(): FrameNode {
  const frame = figma.createFrame();
  open.add(frame);
  try {
    writeEntry(figma.root, KEY, [...listed(), frame.id].join(' '));
    frame.name = NAME;
    // Figma drops nothing into a locked frame, so no layer of the user's is deleted with it.
    frame.locked = true;
    frame.fills = [];
    frame.clipsContent = false;
  } catch (error) {
    closeScratch(frame);
    throw error;
  }
  return frame;
}

export function closeScratch(frame: FrameNode): void {
  // The work in it may be done, and must not be reported as failed.
  twice(() => {
    if (!frame.removed) frame.remove();
    unlist(frame.id);
  });
  open.delete(frame);
}

/** The frame is work in progress no longer, and stays. */
export function keepScratch(frame: FrameNode): void {
  frame.locked = false;
  unlist(frame.id);
  open.delete(frame);
}

export function closeAllScratch(): void {
  open.forEach(closeScratch);
}

/** Should this catch a colleague's work in progress, their Apply fails cleanly and can be repeated. */
export async function clearLeftovers(): Promise<void> {
  for (const id of listed()) {
    const node = await figma.getNodeByIdAsync(id);
    // One that the user has renamed is theirs now.
    if (node?.name === NAME) node.remove();
    unlist(id);
  }
}

function unlist(id: string): void {
  writeEntry(
    figma.root,
    KEY,
    listed()
      .filter((other) => other !== id)
      .join(' '),
  );
}
