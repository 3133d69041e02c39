import { IconShuffleSmall24 } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { toHex } from '../../../worker/colour/rgba';
import { PALETTES } from '../../../worker/mesh/looks';
import { isPainted } from '../../../worker/mesh/paint';
import { Choice, PercentSlider, Section, Slider, ToolButton } from '../../controls/fields';
import { applyPalette, commitLook, lookOf, setGrain, setLight, shuffle } from '../looks';
import type { Session } from '../session';
import { usableTargets } from '../sessions';
import { looksActOnAll } from '../settings';

export function LookSection({ session }: { session: Session }): JSX.Element | null {
  const { palette, angle, strength } = lookOf(session.faces.value);
  const commit = (): void => void commitLook(session, () => setLight(session));
  const isOneOfSeveral = usableTargets.value.length > 1 || session.history.settled.value.meshes.length > 1;
  const hasPaint = isPainted(session.settledMesh.value);
  const tools = (
    <ToolButton label="Shuffle" onClick={() => void shuffle(session)}>
      <IconShuffleSmall24 />
    </ToolButton>
  );
  return (
    <Section title="Look" tools={!hasPaint && tools}>
      {isOneOfSeveral && (
        <Choice
          label="For"
          hint="Shapes of different colours take different parts of a palette, so they stay apart"
          value={looksActOnAll.value ? 'all' : 'one'}
          options={{ all: 'All', one: 'This one' }}
          onChange={(scope) => (looksActOnAll.value = scope === 'all')}
        />
      )}
      {!hasPaint && (
        <>
          <div class="presets">
            {Object.entries(PALETTES).map(([name, colours]) => (
              <button
                key={name}
                class="swatch round"
                aria-label={name}
                title={name}
                aria-pressed={palette === name}
                style={{ '--paint': `linear-gradient(135deg,${colours.map(toHex).join()})` }}
                onClick={() => void applyPalette(session, name)}
              />
            ))}
          </div>
          <PercentSlider
            label="Shading"
            hint="Soft shading, as if the shape were a pillow"
            value={strength}
            onChange={(value) => setLight(session, { strength: value })}
            onDone={commit}
          />
          {strength > 0 && (
            <Slider
              label="Light"
              hint="Where the light comes from, clockwise from the top"
              value={angle}
              min={0}
              max={360}
              step={5}
              unit="°"
              onChange={(value) => setLight(session, { angle: value })}
              onDone={commit}
            />
          )}
        </>
      )}
      <Grain session={session} />
    </Section>
  );
}

function Grain({ session }: { session: Session }): JSX.Element {
  return (
    <PercentSlider
      label="Grain"
      hint="Film grain, in image output"
      value={session.grain.value}
      onChange={(value) => setGrain(session, value)}
      onDone={() => void commitLook(session, () => setGrain(session))}
    />
  );
}
