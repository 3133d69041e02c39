import { IconShuffleSmall24 } from '@create-figma-plugin/ui';
import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { Choice, PercentSlider, Section, Slider, ToolButton } from '../../controls/fields';
import { commitLook, lightOf, setGrain, setLight, shuffle } from '../looks';
import type { Session } from '../session';
import { usableTargets } from '../sessions';
import { looksActOnAll } from '../settings';
import { Palettes } from './palettes';

export function LookSection({ session }: { session: Session }): JSX.Element | null {
  const isOneOfSeveral = usableTargets.value.length > 1 || session.history.settled.value.meshes.length > 1;
  const tools = (
    <ToolButton label="Shuffle" onClick={() => void shuffle(session)}>
      <IconShuffleSmall24 />
    </ToolButton>
  );
  return (
    <Section title="Look" tools={tools}>
      {isOneOfSeveral && (
        <Choice
          label="For"
          hint="Shapes of different colours take different parts of a palette, so they stay apart"
          value={looksActOnAll.value ? 'all' : 'one'}
          options={{ all: 'All', one: 'This one' }}
          onChange={(scope) => (looksActOnAll.value = scope === 'all')}
        />
      )}
      <Palettes session={session} />
      <Light session={session} />
      <Grain session={session} />
    </Section>
  );
}

function Light({ session }: { session: Session }): JSX.Element {
  // So that a drag on the stage does not draw the panel again.
  const shading = useComputed(() => session.mesh.value.shading).value;
  const { angle, strength, material = 'matte' } = shading ?? lightOf(session.mesh.peek());
  const commit = (): void => void commitLook(session, () => setLight(session));
  return (
    <>
      <PercentSlider
        label="Shading"
        hint="Light and shade over the colours, as if the shape were a pillow"
        value={strength}
        onChange={(value) => setLight(session, { strength: value })}
        onDone={commit}
      />
      {shading && (
        <>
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
          <Choice
            label="Material"
            hint="How the shape takes the light"
            value={material}
            options={{ matte: 'Matte', gloss: 'Gloss', metal: 'Metal' }}
            onChange={(value) => void commitLook(session, () => setLight(session, { material: value }))}
          />
        </>
      )}
    </>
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
