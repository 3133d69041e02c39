import { strFromU8 } from 'fflate';
import { InputError } from '../errors';
import { withPageChecked, type ImportedFile } from './imported';
import { isPdf } from './pdf/objects';
import { readPdfMeshes } from './pdf/read-meshes';
import { pictureKind } from './pictures/header';
import { readSvgMeshes } from './svg/read-meshes';
import { checkFileSize, decodeText } from './text';

/** A file is known by its content, whatever its name. JSON comes back as text. */
export function readMeshFile(
  bytes: Uint8Array,
  { page, keepsArtwork }: { page: number; keepsArtwork: boolean },
): ImportedFile | string {
  checkFileSize(bytes.length);
  const picture = pictureKind(bytes);
  if (picture)
    throw new InputError(
      `This ${picture} picture is not an SVG, PDF, AI or Isoline JSON file, and holds no mesh.`,
    );
  if (isPdf(bytes)) return withPageChecked(readPdfMeshes(bytes, page));
  if (strFromU8(bytes.subarray(0, 4), true) === '%!PS')
    throw new InputError(
      'This file holds no PDF. In Illustrator, save it with “Create PDF Compatible File”.',
    );
  const text = decodeText(bytes).trimStart();
  if (text.startsWith('{')) return text;
  if (text.startsWith('<')) return withPageChecked(readSvgMeshes(text, keepsArtwork));
  throw new InputError(
    text === '' ? 'The file is empty.' : 'This is not an SVG, PDF, AI or Isoline JSON file.',
  );
}
