/** The plugin's window, which remembers its size. */
const KEY = 'window';
const USUAL = { width: 680, height: 620 };
const LEAST = { width: 540, height: 420 };

export function openWindow(): void {
  figma.showUI(__html__, { ...USUAL, themeColors: true });
  figma.clientStorage.getAsync(KEY).then(
    (size: Partial<typeof USUAL> | null | undefined) =>
      typeof size?.width === 'number' && typeof size.height === 'number' && setSize(size.width, size.height),
    () => undefined,
  );
}

export function resizeWindow(width: number, height: number): void {
  // Losing the size is not worth a message.
  figma.clientStorage.setAsync(KEY, setSize(width, height)).catch(() => undefined);
}

function setSize(width: number, height: number): typeof USUAL {
  const size = {
    width: Math.max(LEAST.width, Math.round(width)),
    height: Math.max(LEAST.height, Math.round(height)),
  };
  figma.ui.resize(size.width, size.height);
  return size;
}
