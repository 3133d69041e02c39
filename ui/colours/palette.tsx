import { Textbox } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { NamedColour, Palette as Colours } from '../../plugin/colour-protocol';
import { toCss, toHex } from '../../worker/colour/rgba';
import type { LinkedColour } from '../../worker/document/variable';
import { ask } from '../bridge/sandbox';
import { reportError } from '../state/notices';
import { selection } from '../state/selection';
import './palette.css';

/** Of each kind. Searching finds the rest. */
const MAX_LISTED = 60;
const SEARCH_FROM = 7;
const MAX_LAYERS = 50;

interface Props {
  /** The key of the variable that is in use. */
  chosen: string | undefined;
  /** The layer whose mode counts, if not the first that is selected. */
  layerId: string | undefined;
  onPick: (linked: LinkedColour) => void;
}

/** The selection's colours, and the file's variables and colour styles. */
export function Palette({ chosen, layerId, onPick }: Props): JSX.Element | null {
  const [colours, setColours] = useState<Colours>();
  const [query, setQuery] = useState('');
  const targets = selection.value;
  useEffect(() => {
    const listening = new AbortController();
    const ids = [...(layerId ? [layerId] : []), ...(targets ?? []).slice(0, MAX_LAYERS).map(({ id }) => id)];
    const load = (): void =>
      void ask('palette', ids).then((found) => listening.signal.aborted || setColours(found), reportError);
    load();
    // Figma gives no sign when a variable is edited, but the user must come back from doing so.
    document.documentElement.addEventListener('pointerenter', load, listening);
    return () => listening.abort();
  }, [targets, layerId]);
  if (!colours) return null;

  const button = (
    { colour, variable, name }: LinkedColour & Partial<NamedColour>,
    i: number,
  ): JSX.Element => {
    const label = name ?? variable?.name ?? toHex(colour).toUpperCase();
    return (
      <button
        key={i}
        class={variable && 'linked'}
        title={label}
        aria-label={label}
        aria-pressed={chosen !== undefined && variable?.key === chosen}
        onClick={() => onPick(variable ? { colour, variable } : { colour })}
      >
        <i style={{ '--paint': `linear-gradient(${toCss(colour)} 0 0)` }} />
        {name && <span>{name}</span>}
      </button>
    );
  };
  const words = query.toLowerCase().split(/[\s/]+/);
  const lists = Object.entries({ Variables: colours.variables, Styles: colours.styles })
    .map(([title, all]) => ({
      title,
      found: all.filter(({ name }) => words.every((word) => name.toLowerCase().includes(word))),
    }))
    .filter(({ found }) => found.length > 0);
  const count = colours.variables.length + colours.styles.length;
  return (
    <div class="palette stack">
      {colours.selection.length > 0 && (
        <div class="row" role="group" aria-label="Selection colours">
          <span class="label">Selection</span>
          <div class="chips">{colours.selection.map(button)}</div>
        </div>
      )}
      {count >= SEARCH_FROM && (
        <Textbox
          aria-label="Search colours"
          placeholder="Search variables and styles"
          value={query}
          onValueInput={setQuery}
        />
      )}
      <div class="named">
        {lists.map(({ title, found }) => (
          <div key={title} role="group" aria-label={title}>
            <p class="note">{title}</p>
            {found.slice(0, MAX_LISTED).map(button)}
            {found.length > MAX_LISTED && (
              <p class="note">Search to find {found.length - MAX_LISTED} more.</p>
            )}
          </div>
        ))}
        {lists.length === 0 && (
          <p class="note">
            {count > 0 ? 'None has that name.' : 'This file has no colour variables or styles.'}
          </p>
        )}
      </div>
    </div>
  );
}
