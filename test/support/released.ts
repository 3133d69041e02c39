import fs from 'node:fs';
import { gunzipSync } from 'node:zlib';

const FOLDER = 'test/data/released';

/** What each release left in a user's file and client storage, as scripts/freeze-release.ts recorded it. */
export const RELEASES = fs
  .readdirSync(FOLDER)
  .map((name) => [name.split('.')[0], JSON.parse(String(gunzipSync(fs.readFileSync(`${FOLDER}/${name}`))))]);
