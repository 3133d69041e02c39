import { IconMinusSmall24 } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { SampleName } from '../../../worker/engine/engine';
import { withEngine } from '../../bridge/engine';
import { Chip, Fold, NumberField, reveal, Row, Section, TextField, ToolButton } from '../../controls/fields';
import { chooseFile } from '../../controls/files';
import { reportError, tell } from '../../state/notices';
import { runTask } from '../../state/tasks';
import {
  copied,
  copySwiftUi,
  deletePreset,
  exportFile,
  largeExport,
  openFile,
  openPreset,
  pagedFile,
  PICTURE_FILES,
  presetNames,
  savePreset,
} from '../files';
import type { Session } from '../session';
import { currentTarget, openDocument } from '../sessions';

const SAMPLES: SampleName[] = [
  'Background',
  'Fruit',
  'Word',
  'Leaf',
  'Pentagon',
  'Concave pair',
  'Small hexagon',
  'High valence',
];

const openSample = (name: SampleName): Promise<void> =>
  runTask('Opening', async () => {
    const target = currentTarget.peek();
    const canvas = target && { width: target.width, height: target.height };
    openDocument(target, await withEngine((engine) => engine.mesh.sample(name, canvas)));
  });

/** Every way to get a mesh but converting. */
export function Library(): JSX.Element {
  const document = copied.value;
  return (
    <>
      <div class="row wrap">
        {SAMPLES.map((name) => (
          <Chip key={name} hint={`Open the sample “${name}”`} onClick={() => void openSample(name)}>
            {name}
          </Chip>
        ))}
      </div>
      {presetNames.value.map((name) => (
        <div key={name} class="row preset">
          <Chip hint="Open this preset" onClick={() => void openPreset(name).catch(reportError)}>
            {name}
          </Chip>
          <ToolButton label={`Delete ${name}`} onClick={() => void deletePreset(name).catch(reportError)}>
            <IconMinusSmall24 />
          </ToolButton>
        </div>
      ))}
      <div class="row">
        <Chip
          hint="SVG, PDF or AI with meshes, Isoline JSON, or a picture. You can also drop a file here, or paste SVG."
          onClick={() =>
            chooseFile(`.svg,.svgz,.pdf,.ai,.json,${PICTURE_FILES}`, (file) => void openFile(file))
          }
        >
          Open a file…
        </Chip>
        {document && (
          <Chip
            hint="Put the copied mesh on this layer"
            onClick={() => openDocument(currentTarget.peek(), document)}
          >
            Paste mesh
          </Chip>
        )}
      </div>
    </>
  );
}

export function SaveFold({ session }: { session: Session }): JSX.Element {
  const [scale, setScale] = useState(2);
  const { settled } = session.history;
  const save = (format: 'png' | 'svg' | 'pdf' | 'json', asPaths = false): void =>
    void exportFile(session, { format, scale, asPaths });
  const copy = (): void => {
    copied.value = settled.peek();
    tell('Copied. Select another layer, and choose Paste mesh.');
  };
  return (
    <Fold title="Save and export">
      <Row label="Preset">
        <TextField
          label="Preset name"
          hint="Type a name and press Enter"
          value=""
          placeholder="Name, then Enter"
          onChange={(name) => void (name.trim() && savePreset(name.trim(), settled.peek()))}
        />
      </Row>
      <Row label="Copy">
        <Chip hint="Copy the mesh, to paste on another layer" onClick={copy}>
          Copy mesh
        </Chip>
        <Chip hint="Copy a grid as SwiftUI MeshGradient code" onClick={() => void copySwiftUi(session)}>
          SwiftUI
        </Chip>
      </Row>
      <Row label="Mesh">
        <Chip hint="Download as Isoline JSON, which keeps everything" onClick={() => save('json')}>
          JSON
        </Chip>
        <Chip hint="Download as SVG mesh gradients, for Inkscape" onClick={() => save('svg')}>
          SVG
        </Chip>
        <Chip hint="Download as PDF mesh shadings, for Illustrator and print" onClick={() => save('pdf')}>
          PDF
        </Chip>
      </Row>
      <SizeQuestion session={session} />
      <Row label="Picture">
        <NumberField label="PNG scale" value={scale} min={0.01} max={1000} unit="×" onChange={setScale} />
        <Chip hint="Download as PNG" onClick={() => save('png')}>
          PNG
        </Chip>
        <Chip
          hint="Download as SVG of linear-gradient paths, which browsers can show"
          onClick={() => save('svg', true)}
        >
          Paths
        </Chip>
      </Row>
    </Fold>
  );
}

/** An edit withdraws it, since the file that waits would be out of date. */
function SizeQuestion({ session }: { session: Session }): JSX.Element | null {
  const waiting = largeExport.value;
  if (waiting?.document !== session.history.settled.value) return null;
  return (
    <>
      <p class="note" role="alert">
        {waiting.warning}
      </p>
      <div class="row" ref={reveal}>
        <Chip hint="Download the large file" onClick={waiting.save}>
          Download anyway
        </Chip>
        <Chip hint="Download nothing" onClick={() => (largeExport.value = undefined)}>
          Cancel
        </Chip>
      </div>
    </>
  );
}

export function PageChooser(): JSX.Element | null {
  const [page, setPage] = useState(1);
  if (!pagedFile.value) return null;
  const { file, pages } = pagedFile.value;
  return (
    <div ref={reveal}>
      <Section title="Choose a page">
        <p class="note">
          {file.name} has {pages} pages.
        </p>
        <Row label="Page">
          <NumberField
            label="Page"
            value={Math.min(page, pages)}
            min={1}
            max={pages}
            onChange={(value) => setPage(Math.round(value))}
          />
          <Chip hint="Import this page" onClick={() => void openFile(file, Math.min(page, pages))}>
            Import
          </Chip>
          <Chip hint="Import nothing" onClick={() => (pagedFile.value = undefined)}>
            Cancel
          </Chip>
        </Row>{' '}
      </Section>
    </div>
  );
}
