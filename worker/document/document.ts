import * as v from 'valibot';
import { InputError } from '../errors';
import { toBase64 } from './base64';
import { FORMAT_VERSION } from './common';
import type { ContourDocument } from './contour';
import { contourKind } from './contour-kind';
import type { DocumentKindModule } from './kind';
import { meshKind } from './mesh-kind';
import type { MeshDocument } from './mesh';
import { versionFor } from './version';

/** What the user edits: stored on a layer, or in a JSON file. */
export type IsolineDocument = ContourDocument | MeshDocument;

export type DocumentKind = IsolineDocument['kind'];
export type DocumentOf<Kind extends DocumentKind> = IsolineDocument & { kind: Kind };

const KINDS = { contour: contourKind, mesh: meshKind };

export const DOCUMENT_KINDS: { [Kind in DocumentKind]: DocumentKindModule<DocumentOf<Kind>> } = KINDS;

export const kindOf = <Kind extends DocumentKind>(
  document: DocumentOf<Kind>,
): DocumentKindModule<DocumentOf<Kind>> => DOCUMENT_KINDS[document.kind];

const documentSchema = v.variant(
  'kind',
  Object.values(KINDS).map(({ schema }) => schema),
);
const envelope = v.object({ format: v.literal('isoline'), version: v.number() });

export function readDocument(text: string): IsolineDocument {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new InputError('The Isoline data is damaged: it is not valid JSON.');
  }
  if (!v.is(envelope, json)) throw new InputError('This is not an Isoline document.');
  if (json.version > FORMAT_VERSION) {
    throw new InputError(
      `This was made with a newer Isoline (format ${json.version}). Update Isoline to open it.`,
    );
  }
  const result = v.safeParse(documentSchema, json, { abortEarly: true });
  if (result.success) {
    kindOf(result.output).check(result.output);
    return result.output;
  }
  const [issue] = result.issues;
  throw new InputError(
    `The Isoline data is damaged at ${v.getDotPath(issue) ?? 'its root'}: ${issue.message.slice(0, 120)}.`,
  );
}

/** JSON in ASCII alone, so that its length is its size in Figma's storage. */
export const writeDocument = (document: IsolineDocument): string =>
  JSON.stringify({ ...document, version: versionFor(document) }, (_, value: unknown) =>
    value instanceof Uint8Array ? toBase64(value) : value,
  ).replace(/[\u0080-\uffff]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
