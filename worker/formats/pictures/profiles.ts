/** What a picture's values mean, and their conversion to sRGB. In the panel the browser does this. */
import { fromLinear, toLinear } from '../../colour/spaces';
import { mixPrimaries, primariesOf, SRGB_PRIMARIES, XYZ_IN_SRGB } from '../../colour/xyz';
import { InputError } from '../../errors';
import { clamp } from '../../geometry/numbers';
import { inflate } from '../inflate';
import { chunkNamed, JPEG_MARKERS, jpegSegments, nameAt, pngChunks, viewOf, webpChunks } from './bytes';
import type { PictureHeader } from './header';
import { matrixProfile, readProfile, type Profile } from './icc';

type Warn = (message: string) => void;

const MAX_PROFILE_BYTES = 16e6;
/** Browsers take a lone gamma within this share of 2.2 to mean sRGB. */
const NEAR_SRGB = 0.05;
const LINEAR_STEPS = 2 ** 16;

/** By their codes in ITU-T H.273: sRGB, Rec. 2020 and Display P3. */
const CODED_PRIMARIES = new Map([
  [1, SRGB_PRIMARIES],
  [9, primariesOf([0.3127, 0.329, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046])],
  [12, primariesOf([0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06])],
]);
const CODED_GAMMAS = new Map([
  [4, 2.2],
  [5, 2.8],
  [8, 1],
]);
/** The codes of sRGB's curve, and of the video curves that are shown as it is. */
const SRGB_CURVES = [1, 6, 13, 14, 15];

/** Undefined for sRGB, which a picture that says nothing is taken to be. */
export function profileOf(bytes: Uint8Array, kind: PictureHeader['kind'], warn: Warn): Profile | undefined {
  if (kind === 'PNG') return pngProfile(bytes, warn);
  if (kind === 'JPEG') return jpegProfile(bytes, warn);
  const embedded = kind === 'WebP' ? chunkNamed(webpChunks(bytes), 'ICCP') : undefined;
  return embedded && usable(readProfile(embedded, false), warn);
}

function usable(profile: Profile | undefined, warn: Warn): Profile | undefined {
  if (!profile)
    warn('Colours are approximate: the picture’s colour profile is damaged, or is for print or HDR.');
  return profile;
}

/** A long profile comes in numbered parts. */
function jpegProfile(bytes: Uint8Array, warn: Warn): Profile | undefined {
  const segments = [...jpegSegments(bytes)];
  const parts = segments
    .filter(({ marker, body }) => marker === JPEG_MARKERS.profile && nameAt(body, 0, 11) === 'ICC_PROFILE')
    .toSorted((a, b) => a.body[12] - b.body[12]);
  if (parts.length === 0) return undefined;
  const isGrey = segments.find(({ marker }) => marker >= 0xc0 && marker <= 0xc2)?.body[5] === 1;
  return usable(
    readProfile(Uint8Array.from(parts.flatMap(({ body }) => [...body.subarray(14)])), isGrey),
    warn,
  );
}

/** The first of cICP, iCCP, sRGB, and gAMA with cHRM: PNG, third edition, 4.3. */
function pngProfile(bytes: Uint8Array, warn: Warn): Profile | undefined {
  const [header, codes, packed, standard, gamma, corners] = [
    'IHDR',
    'cICP',
    'iCCP',
    'sRGB',
    'gAMA',
    'cHRM',
  ].map((name) => chunkNamed(pngChunks(bytes), name));
  const coded = codes && codedProfile(codes);
  if (coded) return coded;
  if (packed) return usable(readProfile(unpacked(packed), ((header?.[9] ?? 2) & 2) === 0), warn);
  if (codes) return usable(undefined, warn);
  if (standard || gamma?.length !== 4) return undefined;
  const number = (chunk: Uint8Array, k: number): number => viewOf(chunk).getUint32(4 * k) / 1e5;
  const power = 1 / number(gamma, 0);
  if (!corners && Math.abs(2.2 / power - 1) <= NEAR_SRGB) return undefined;
  const primaries =
    corners?.length === 32
      ? primariesOf(Array.from({ length: 8 }, (_, k) => number(corners, k)))
      : SRGB_PRIMARIES;
  const isSound = [power, ...primaries.flat()].every(Number.isFinite);
  return usable(
    isSound
      ? matrixProfile(
          Array<(x: number) => number>(3).fill((x) => x ** power),
          primaries,
        )
      : undefined,
    warn,
  );
}

function codedProfile([primariesCode, curveCode]: Uint8Array): Profile | undefined {
  const [primaries, gamma] = [CODED_PRIMARIES.get(primariesCode), CODED_GAMMAS.get(curveCode)];
  const curve = gamma ? (x: number) => x ** gamma : toLinear;
  return primaries && (gamma || SRGB_CURVES.includes(curveCode))
    ? matrixProfile([curve, curve, curve], primaries)
    : undefined;
}

/** A name and a method come before the stream. Empty if it is damaged. */
function unpacked(chunk: Uint8Array): Uint8Array {
  try {
    return inflate(chunk.subarray(chunk.indexOf(0) + 2), MAX_PROFILE_BYTES);
  } catch (error) {
    if (error instanceof InputError) return new Uint8Array();
    throw error;
  }
}

/** RGBA of 8 or 16 bits as sRGB bytes. Colours outside sRGB are clipped. */
export function toSrgb(
  samples: Uint8Array | Uint8ClampedArray | Uint16Array,
  profile: Profile | undefined,
): Uint8ClampedArray<ArrayBuffer> {
  const top = 2 ** (8 * samples.BYTES_PER_ELEMENT) - 1;
  const bytes = new Uint8ClampedArray(samples.length);
  for (let at = 0; at < samples.length; at++) bytes[at] = (255 * samples[at]) / top;
  if (!profile) return bytes;
  const [reds, greens, blues] = profile.curves.map((curve) =>
    Float32Array.from({ length: top + 1 }, (_, level) => curve(level / top)),
  );
  const levels = Uint8ClampedArray.from(
    { length: LINEAR_STEPS + 1 },
    (_, k) => 255 * fromLinear(k / LINEAR_STEPS),
  );
  for (let at = 0; at < samples.length; at += 4) {
    const xyz = profile.toXyz([reds[samples[at]], greens[samples[at + 1]], blues[samples[at + 2]]]);
    const linear = mixPrimaries(XYZ_IN_SRGB, xyz);
    for (let c = 0; c < 3; c++) bytes[at + c] = levels[Math.round(LINEAR_STEPS * clamp(linear[c], 0, 1))];
  }
  return bytes;
}
