import { constants, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { gzipSync as namedGzip } from 'fflate';
import { expect, test } from 'vitest';
import { InputError } from '../../worker/errors';
import { inflate } from '../../worker/formats/inflate';
import { seededRandom } from '../../worker/geometry/random';

/** Noise, mixed with repeats of every length and from any distance. */
function sample(seed) {
  const random = seededRandom(seed);
  const bytes = Buffer.alloc(Math.floor(80_000 * random() ** 3));
  for (let at = 0; at < bytes.length;) {
    const [length, back] = [1 + Math.floor(300 * random() ** 2), Math.floor(at * random() ** 4)];
    for (const end = at + length; at < end; at++)
      bytes[at] = length % 3 && back ? bytes[at - back] : 256 * random() ** 3;
  }
  return bytes;
}

test('whatever zlib packs is measured to the byte, and comes back whole', () => {
  for (let seed = 0; seed < 60; seed++) {
    const bytes = sample(seed);
    const options = [{ level: 0 }, { strategy: constants.Z_FIXED }, { level: 1 }, { level: 9 }][seed % 4];
    const packed = [gzipSync, deflateSync, deflateRawSync][seed % 3](bytes, options);
    expect(bytes.equals(inflate(packed, bytes.length)), `seed ${seed}`).toBe(true);
    expect(() => inflate(packed, bytes.length - 1), `seed ${seed}`).toThrow('unpacks to over the limit');
  }
});

test('a gzip file may have a name, and several members', () => {
  const members = [namedGzip(Buffer.from('one '), { filename: 'a.svg' }), gzipSync(''), gzipSync('two')];
  expect(Buffer.from(inflate(Buffer.concat(members))).toString()).toBe('one two');
});

test('padding after a stream is passed over, and a very long result comes back whole', () => {
  for (const pack of [gzipSync, deflateSync])
    expect(Buffer.from(inflate(Buffer.concat([pack('one'), Buffer.alloc(3e6)]))).toString()).toBe('one');
  const long = Buffer.alloc(34e6, 'abcdefg');
  expect(long.equals(inflate(deflateSync(long, { level: 1 })))).toBe(true);
});

test('a stream that is cut off is refused, and a changed one gives bytes or a clear error', () => {
  const packed = deflateRawSync(sample(1).subarray(0, 3000));
  for (let at = 0; at < packed.length; at += 7) {
    expect(() => inflate(packed.subarray(0, at))).toThrow('damaged or cut off');
    try {
      inflate(packed.with(at, packed[at] ^ 0x55), 1e6);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  }
});
