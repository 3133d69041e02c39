/** In an auto-layout, text's wrapper is one too, so that retyping still grows the button and baselines still align. */
import type { Journal } from './journal';
import { isGroup } from './kinds';
import { hasAutoLayout, layoutOf, setLayout, type Layout } from './moves';
import { artOf, closest, type Source, type Wrapper } from './parts';

/** `outer` is the layout that the text had before it was wrapped, whose limits still decide where it breaks. */
export function hug(wrapper: Wrapper, source: Source, outer: Layout | undefined, journal: Journal): void {
  if (source.type !== 'TEXT' || !hasAutoLayout(closest(wrapper.parent, (node) => !isGroup(node)) ?? null))
    return;
  const others = wrapper.children.filter((child) => child !== source);
  const art = artOf(source).filter((node) => node.type === 'GROUP');
  // The user has put more into it, and arranges it.
  if (art.length < others.length || wrapper.type !== 'FRAME') return;
  if (wrapper.layoutMode === 'NONE') {
    // Hidden, the art takes no room until it is absolute.
    const shown = art.filter(({ visible }) => visible);
    for (const group of shown) journal.set(group, 'visible', false);
    journal.set(wrapper, 'layoutMode', 'VERTICAL');
    for (const group of art) journal.set(group, 'layoutPositioning', 'ABSOLUTE');
    for (const group of shown) journal.set(group, 'visible', true);
  }
  const inner = layoutOf(source);
  if (wrapper.layoutMode !== 'VERTICAL' || !inner) return;
  const hugsWidth = source.textAutoResize === 'WIDTH_AND_HEIGHT';
  const hugsHeight = hugsWidth || source.textAutoResize === 'HEIGHT';
  journal.set(wrapper, 'primaryAxisSizingMode', hugsHeight ? 'AUTO' : 'FIXED');
  journal.set(wrapper, 'counterAxisSizingMode', hugsWidth ? 'AUTO' : 'FIXED');
  journal.onFailure(() => setLayout(source, inner));
  setLayout(source, {
    settings: {
      ...(outer ?? inner).settings,
      layoutPositioning: 'AUTO',
      layoutAlign: hugsWidth ? 'INHERIT' : 'STRETCH',
      layoutGrow: hugsHeight ? 0 : 1,
    },
  });
}

/** Keeps the wrapper's size while its layers leave. */
export function stopHugging(wrapper: Wrapper, journal: Journal): void {
  if (!hasAutoLayout(wrapper)) return;
  journal.set(wrapper, 'primaryAxisSizingMode', 'FIXED');
  journal.set(wrapper, 'counterAxisSizingMode', 'FIXED');
}
