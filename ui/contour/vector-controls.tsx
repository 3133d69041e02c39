/** How a vector result is built: from gradients or as flat bands. */
import type { JSX } from 'preact';
import { MAX_BANDS, type ContourDocument } from '../../worker/document/contour';
import type { BandAdvice } from '../../worker/engine/contour-service';
import { formatCount, LIMITS } from '../../worker/limits';
import { Chip, Menu, NumberField, Row } from '../controls/fields';

const FIRST_BANDS = 16;

interface Props {
  document: ContourDocument;
  isMixed: boolean;
  /** For the selected layers that can take vectors. */
  estimates: readonly { advice?: BandAdvice }[];
  onChange: (changes: Pick<ContourDocument, 'bands' | 'gradients'>) => void;
}

export function VectorControls({ document, isMixed, estimates, onChange }: Props): JSX.Element | null {
  const { bands, gradients, output } = document;
  if (output.kind !== 'vector') return null;
  // Bands that are smooth on the deepest layer are smooth on all.
  const advice = estimates
    .flatMap((estimate) => estimate.advice ?? [])
    .sort((a, b) => b.bands - a.bands)
    .at(0);
  return (
    <>
      <Menu
        label="Paths"
        hint="Gradients: a layer for each line and arc. Linear only: for tools without radial gradients. Bands: nested flat paths, to recolour or cut."
        value={bands ? 'bands' : (gradients ?? 'any')}
        isMixed={isMixed}
        options={{ any: 'Gradients', linear: 'Linear only', bands: 'Bands' }}
        onChange={(kind) =>
          onChange({
            bands: kind === 'bands' ? (advice?.bands ?? FIRST_BANDS) : undefined,
            gradients: kind === 'linear' ? kind : undefined,
          })
        }
      />
      {bands !== undefined && (
        <Row label="Bands">
          <NumberField
            label="Bands"
            hint="How many flat paths. Steps and one colour take just those they need."
            value={bands}
            isMixed={isMixed}
            min={2}
            max={MAX_BANDS}
            onChange={(count) => onChange({ bands: Math.round(count), gradients })}
          />
        </Row>
      )}
      {advice && (
        <div class="row cost">
          <p class="note" aria-live="polite" aria-label="Bands advice">
            {wordsFor(advice)}
          </p>
          {advice.kind === 'lighter' && (
            <Chip
              hint="Draw the result as nested flat paths"
              onClick={() => onChange({ bands: advice.bands, gradients: undefined })}
            >
              Use bands
            </Chip>
          )}
        </div>
      )}
    </>
  );
}

function wordsFor({ kind, bands }: BandAdvice): string {
  switch (kind) {
    case 'lighter':
      return `${bands} bands would look the same at this size, in far fewer layers.`;
    case 'forced':
      return `Drawn as ${bands} bands: gradients would take over ${formatCount(LIMITS.vectorLayers)} layers.`;
  }
}
