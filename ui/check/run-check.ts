/** Runs the probes, and puts what they found into words. */
import { signal } from '@preact/signals';
import { version } from '../../package.json';
import { messageOf } from '../../worker/errors';
import { Cancelled } from '../bridge/engine';
import { ask } from '../bridge/sandbox';
import { commit } from '../state/apply';
import { checkCancelled, runTask, showProgress } from '../state/tasks';
import { adoptFailures, failedProbes } from './fallbacks';
import type { Finding } from './measure';
import { PROBE_NAMES, probeNamed, type ProbeName } from './probes';

export const isCheckShown = signal(false);
export const hasChecked = signal(false);
export const findings = signal<Partial<Record<ProbeName, Finding>>>({});

export function openCheck(): void {
  isCheckShown.value = hasChecked.value = true;
  void runCheck();
}

export function runCheck(names: readonly ProbeName[] = PROBE_NAMES): Promise<void> {
  return runTask('Checking', async () => {
    const failed = new Set(failedProbes.peek());
    try {
      for (const name of names) findings.value = { ...findings.peek(), [name]: undefined };
      for (const [i, name] of names.entries()) {
        checkCancelled();
        const finding = await findingOf(name);
        findings.value = { ...findings.peek(), [name]: finding };
        // What cannot be checked in this file stays as it was last found.
        if (finding.passes) failed.delete(name);
        if (finding.passes === false) failed.add(name);
        adoptFailures([...failed]);
        showProgress((i + 1) / names.length);
      }
    } finally {
      await commit();
      await ask('rememberFailures', [...failed]);
    }
  });
}

async function findingOf(name: ProbeName): Promise<Finding> {
  try {
    return await probeNamed(name).run();
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    // Figma quotes ids and names in its errors, and the report must hold none of the file's.
    return {
      passes: false,
      detail: messageOf(error)
        .split('\n')[0]
        .replace(/\S*\d+:\d+\S*/g, '…'),
    };
  } finally {
    await ask('discardDraft');
  }
}

export function sentenceFor(name: ProbeName, { passes }: Finding): string {
  const { can, advice, otherwise = advice ?? 'Results that need it become images.' } = probeNamed(name);
  if (passes) return `This Figma can ${can}.`;
  if (passes === false) return `This Figma cannot ${can}. ${otherwise}`;
  const before = failedProbes.value.includes(name) ? ` Last time it could not. ${otherwise}` : '';
  return `Not checked: whether this Figma can ${can}.${before}`;
}

export const outcomeOf = ({ passes }: Finding): 'passed' | 'failed' | 'skipped' =>
  passes ? 'passed' : passes === false ? 'failed' : 'skipped';

export function summary(): string {
  const outcomes = Object.values(findings.value).flatMap((finding) => (finding ? [outcomeOf(finding)] : []));
  return (['passed', 'failed', 'skipped'] as const)
    .map((outcome) => `${outcomes.filter((each) => each === outcome).length} ${outcome}`)
    .join(', ');
}

/** Only the probes' own words and figures, and the browser's name. */
export function report(): string {
  const lines = PROBE_NAMES.flatMap((name) => {
    const finding = findings.peek()[name];
    if (!finding) return [];
    return [
      `[${outcomeOf(finding)}] ${name}: ${sentenceFor(name, finding)}${finding.detail ? ` (${finding.detail})` : ''}`,
    ];
  });
  return [`Isoline ${version} self-check: ${summary()}`, navigator.userAgent, '', ...lines].join('\n');
}
