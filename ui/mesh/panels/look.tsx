import { IconShuffleSmall24 } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { toHex } from '../../../worker/colour/rgba';
import { PALETTES } from '../../../worker/mesh/looks';
import { isPainted } from '../../../worker/mesh/paint';
import { PercentSlider, Section, Slider, ToolButton } from '../../controls/fields';
import { applyPalette, lookOf, setLight, shuffle } from '../looks';
import type { Session } from '../session';

export function LookSection({ session }: { session: Session }): JSX.Element | null {
  const { history } = session;
  const { palette, angle, strength } = lookOf(session.faces.value);
  const commit = (): void => history.commit();
  const hasPaint = isPainted(session.settledMesh.value);
  const tools = (
    <ToolButton label="Shuffle" onClick={() => shuffle(session)}>
      <IconShuffleSmall24 />
    </ToolButton>
  );
  return (
    <Section title="Look" tools={!hasPaint && tools}>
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
                onClick={() => applyPalette(session, name)}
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

function Grain({ session: { history, grain } }: { session: Session }): JSX.Element {
  return (
    <PercentSlider
      label="Grain"
      hint="Film grain, in image output"
      value={grain.value}
      onChange={(value) => history.show({ ...history.present.peek(), grain: value })}
      onDone={() => history.commit()}
    />
  );
}
