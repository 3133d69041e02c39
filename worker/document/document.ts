import * as v from 'valibot';
import { InputError } from '../errors';
import { toBase64 } from './base64';
import { FORMAT_VERSION } from './common';
import { contourSchema, type ContourDocument } from './contour';
import type { MeshDocument } from './mesh';
import { checkMeshes } from './mesh-checks';
import { meshDocumentSchema } from './mesh-schema';
import { versionFor } from './version';

/** What the user edits: stored on a layer, or in a JSON file. */
export type IsolineDocument = ContourDocument | MeshDocument;

const documentSchema = v.variant('kind', [contourSchema, meshDocumentSchema]);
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
    if (result.output.kind === 'mesh') checkMeshes(result.output.meshes);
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
