import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Scene } from './stand-in/scene';
import type { NodeType } from './stand-in/state';

const ICONS: Partial<Record<NodeType, string>> = {
  FRAME: '#',
  GROUP: '▫',
  TEXT: 'T',
  INSTANCE: '◇',
  COMPONENT: '❖',
  ELLIPSE: '○',
  LINE: '╱',
  RECTANGLE: '□',
};
/** A result can have thousands of faces. */
const MAX_ROWS = 100;

/** The scene changes in place, so `revision` is what makes this draw again. */
export function LayerList({ scene }: { scene: Scene; revision: number }): JSX.Element {
  const [toggled, setToggled] = useState<readonly string[]>([]);
  const rows = (parent: string, depth: number): JSX.Element[] => {
    const { children } = scene.get(parent);
    const indent = { paddingLeft: `${4 + 14 * depth}px` };
    const shown = children.slice(-MAX_ROWS).reverse();
    const items = shown.flatMap((id) => {
      const { name, type, visible, expanded, children: inner } = scene.get(id);
      const isOpen = inner.length > 0 && expanded !== toggled.includes(id);
      const isSelected = scene.selection.includes(id);
      const select = (event: MouseEvent): void => {
        const others =
          event.shiftKey || event.metaKey || event.ctrlKey
            ? scene.selection.filter((other) => other !== id)
            : [];
        scene.select(isSelected && others.length > 0 ? others : [...others, id]);
      };
      return [
        <li key={id} style={indent} class={`${isSelected ? 'selected' : ''} ${visible ? '' : 'faded'}`}>
          <button
            class="twisty"
            aria-label={`${isOpen ? 'Collapse' : 'Expand'} ${name}`}
            disabled={inner.length === 0}
            onClick={() =>
              setToggled(toggled.includes(id) ? toggled.filter((other) => other !== id) : [...toggled, id])
            }
          >
            {isOpen ? '▾' : '▸'}
          </button>
          <button class="layer" aria-pressed={isSelected} onClick={select}>
            <span aria-hidden="true">{ICONS[type] ?? '✎'}</span>
            {name}
          </button>
        </li>,
        ...(isOpen ? rows(id, depth + 1) : []),
      ];
    });
    if (children.length <= MAX_ROWS) return items;
    return [
      ...items,
      <li key={`${parent} rest`} class="faded" style={indent}>
        {children.length - MAX_ROWS} more layers
      </li>,
    ];
  };
  return <ul aria-label="Layers">{rows(scene.page, 0)}</ul>;
}
