// Compiles a native driver against the system's own library, once for each version of its source.
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { hasCommand } from '../../support/read-files';
import { skippedWithout } from '../skip';

const SOURCES = 'test/bench/peers';
const CACHE = 'node_modules/.cache/isoline-peers';
const OPTIMISED = ['-std=c++17', '-O3', '-DNDEBUG'];

/** `CXX` names another compiler, with any flags of its own. */
function compiler(...args) {
  const [command, ...flags] = (process.env.CXX || 'g++').split(' ');
  return [command, [...flags, ...args]];
}

/** The library's version header, preprocessed, or undefined without it. */
function versionOf({ header }) {
  const input = `#include <${header}>`;
  const { status, stdout } = spawnSync(...compiler('-E', '-dM', '-x', 'c++', '-'), { input });
  return status === 0 ? stdout : undefined;
}

/** Gives `{ program }`, or `{ skipped }` with what to install. */
export function compile(peer) {
  if (!hasCommand(compiler()[0])) return skippedWithout('g++', peer.debianPackage);
  const version = versionOf(peer);
  if (!version) return skippedWithout(peer.debianPackage);
  const source = path.join(SOURCES, `${peer.name}.cpp`);
  const [command, args] = compiler(...OPTIMISED, source, ...peer.flags);
  const hash = createHash('sha256').update([command, ...args].join(' '));
  for (const part of [version, fs.readFileSync(source), fs.readFileSync(path.join(SOURCES, 'driver.h'))])
    hash.update(part);
  const program = path.join(CACHE, `${peer.name}-${hash.digest('hex').slice(0, 12)}`);
  if (!fs.existsSync(program)) {
    console.error(`Compiling ${source}`);
    fs.mkdirSync(CACHE, { recursive: true });
    const unfinished = `${program}.${process.pid}`;
    execFileSync(command, [...args, '-o', unfinished], { stdio: ['ignore', 'ignore', 'inherit'] });
    fs.renameSync(unfinished, program);
  }
  return { program };
}
