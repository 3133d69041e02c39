/** Figma may refuse to move, copy or partly repaint text whose fonts are not loaded. */
import { messageOf } from './errors';
import { isText, type Text } from './kinds';

export function textsIn(node: SceneNode): Text[] {
  if (isText(node)) return [node];
  return 'findAllWithCriteria' in node ? node.findAllWithCriteria({ types: ['TEXT', 'TEXT_PATH'] }) : [];
}

function fontsOf(text: Text): FontName[] {
  const { fontName } = text;
  return fontName === figma.mixed ? text.getRangeAllFontNames(0, text.characters.length) : [fontName];
}

/** Runs `work` with every font in these nodes loaded. A missing one need not stop it, and is named if it fails. */
export async function withFonts<Result>(
  nodes: readonly SceneNode[],
  work: () => Result | Promise<Result>,
): Promise<Result> {
  const fonts = new Map<string, FontName>();
  for (const font of nodes.flatMap(textsIn).flatMap(fontsOf)) fonts.set(`${font.family} ${font.style}`, font);
  const missing: string[] = [];
  await Promise.all(
    [...fonts].map(([name, font]) => figma.loadFontAsync(font).catch(() => missing.push(name))),
  );
  try {
    return await work();
  } catch (error) {
    if (missing.length === 0 || !/font/i.test(messageOf(error))) throw error;
    throw Object.assign(new Error(`The font “${missing[0]}” is missing. Replace it first.`), {
      cause: error,
    });
  }
}
