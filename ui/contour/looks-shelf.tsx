/** Whole looks, under the preview. */
import { IconCloseSmall24 } from '@create-figma-plugin/ui';
import { computed, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ContourDocument } from '../../worker/document/contour';
import { LOOKS } from '../../worker/document/looks';
import { Chip, TextField, ToolButton } from '../controls/fields';
import { Picture } from '../controls/picture';
import { reportError, tell } from '../state/notices';
import { selection } from '../state/selection';
import { lookNames, pickLook } from './pick-look';
import { deleteLook, savedLooks, saveLook } from './saved-looks';
import { allSettings, edit, settings } from './state';
import { useInSight, useThumbnails } from './use-thumbnails';

const MAX_NAME = 40;

/** The user's own come first, the newest at the front, so that one just saved is in sight. */
const allLooks = computed(() => [...savedLooks.value.toReversed(), ...LOOKS]);
const copied = signal<ContourDocument | undefined>(undefined);

function copy(): void {
  copied.value = settings.peek();
  tell('Settings copied. Select other layers, and paste.');
}

export function LooksShelf({ isPreviewed }: { isPreviewed: boolean }): JSX.Element {
  const looks = allLooks.value;
  const list = useRef<HTMLUListElement>(null);
  const pictures = useThumbnails(useInSight(looks, list), selection.value ?? [], isPreviewed);
  const [isNaming, setNaming] = useState(false);
  return (
    <section class="shelf" aria-label="Looks">
      <header class="row">
        <h2>Looks</h2>
        {isNaming ? (
          <NameField onDone={() => setNaming(false)} />
        ) : (
          <>
            <Chip hint="Copy these settings, to paste them on other layers" onClick={copy}>
              Copy
            </Chip>
            <Chip
              hint="Give the selected layers the copied settings"
              disabled={!copied.value}
              onClick={() => edit((own) => copied.peek() ?? own)}
            >
              Paste
            </Chip>
          </>
        )}
        <Chip hint="Keep these settings as a look" disabled={isNaming} onClick={() => setNaming(true)}>
          Save look
        </Chip>
      </header>
      <ul ref={list}>
        {looks.map((look) => (
          <li key={look.name}>
            <button
              class="look"
              title={look.name}
              aria-label={`${look.name} look`}
              aria-pressed={allSettings.value.every((document) => lookNames.get(document) === look.name)}
              onClick={() => pickLook(look)}
            >
              <span class="thumbnail" aria-hidden="true">
                <Picture picture={pictures.get(look.name)} label={look.name} />
              </span>
              <span class="name">{look.name}</span>
            </button>
            {!LOOKS.includes(look) && (
              <div class="delete">
                <ToolButton
                  label={`Delete ${look.name}`}
                  onClick={() => void deleteLook(look.name).catch(reportError)}
                >
                  <IconCloseSmall24 />
                </ToolButton>
              </div>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}

function NameField({ onDone }: { onDone: () => void }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => holder.current?.querySelector('input')?.focus(), []);
  const save = (text: string): void => {
    if (text.trim()) saveLook(text.trim().slice(0, MAX_NAME)).catch(reportError);
    onDone();
  };
  return (
    <div class="row naming" ref={holder} onFocusOut={onDone}>
      <TextField label="Name of the look" value="" placeholder="Name, then Enter" onChange={save} />
    </div>
  );
}
