import type { JSX } from 'preact';
import { countSamples } from '../../../worker/document/mesh';
import { isPainted, withoutPaint } from '../../../worker/mesh/paint';
import { ColourField } from '../../controls/colour-field';
import { Chip, Choice, PercentSlider, Row, Section, Slider, Tick } from '../../controls/fields';
import { plural } from '../../state/notices';
import { scalePickedResolution } from '../editor/commands';
import type { Session } from '../session';
import { brush, isPaintTool, showsSamples, toolName } from '../settings';
import { Swatches } from './colour';

const setBrush = (changes: Partial<typeof brush.value>): void =>
  void (brush.value = { ...brush.peek(), ...changes });

export function BrushSection({ session }: { session: Session }): JSX.Element | null {
  const tool = toolName.value;
  if (!isPaintTool(tool)) return null;
  const { colour, size, softness, opacity } = brush.value;
  return (
    <Section title="Brush">
      {tool !== 'smooth' && (
        <ColourField value={colour} onChange={(chosen) => setBrush({ colour: chosen })} />
      )}
      {tool !== 'smooth' && <Swatches session={session} onPick={(chosen) => setBrush({ colour: chosen })} />}
      {tool !== 'pencil' && (
        <>
          <Slider
            label="Size"
            hint="Across, in pixels on screen"
            value={size}
            min={4}
            max={240}
            onChange={(value) => setBrush({ size: value })}
          />
          <PercentSlider
            label="Softness"
            value={softness}
            onChange={(value) => setBrush({ softness: value })}
          />
          <PercentSlider
            label="Strength"
            hint="The opacity of one stroke"
            value={opacity}
            onChange={(value) => setBrush({ opacity: value })}
          />
        </>
      )}
    </Section>
  );
}

export function PaintSection({ session }: { session: Session }): JSX.Element | null {
  const mesh = session.settledMesh.value;
  if (!isPainted(mesh)) return null;
  const { faces } = session.picked.value;
  const resolutions = mesh.faces.flatMap(({ id, grid }) =>
    grid && (faces.length === 0 || faces.includes(id)) ? [grid.resolution] : [],
  );
  const [least, most] = [Math.min(...resolutions), Math.max(...resolutions)];
  const which = faces.length > 0 ? 'the selected faces' : 'all faces';
  return (
    <Section title="Paint" tools={<span class="note">{plural(countSamples([mesh]), 'sample')}</span>}>
      <Row label="Resolution" hint={`Cells along a side of ${which}`}>
        <span class="field" aria-label="Resolution">
          {resolutions.length === 0 ? '' : least === most ? least : `${least}–${most}`}
        </span>
        <Chip
          hint={`Halve the resolution of ${which} ([)`}
          onClick={() => scalePickedResolution(session, 0.5)}
        >
          Halve
        </Chip>
        <Chip
          hint={`Double the resolution of ${which} (])`}
          onClick={() => scalePickedResolution(session, 2)}
        >
          Double
        </Chip>
      </Row>
      <Choice
        label="Filter"
        hint="How colour blends between samples"
        value={mesh.blending.gridFilter}
        options={{ bilinear: 'Bilinear', bicubic: 'Bicubic' }}
        onChange={(gridFilter) => session.editBlending({ gridFilter })}
      />
      <div class="row spread">
        <Tick
          label="Show samples"
          value={showsSamples.value}
          onChange={(value) => (showsSamples.value = value)}
        />
        <Chip hint="Go back to the colours of the points" onClick={() => session.edit(withoutPaint)}>
          Clear paint{' '}
        </Chip>{' '}
      </div>
      {showsSamples.value && <p class="note">Zoom in to see the finer grids.</p>}
    </Section>
  );
}
