import { Button, IconSwapSmall24 } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { ToolButton } from '../controls/fields';
import { copyText } from '../controls/files';
import { Status } from '../controls/status';
import { reportError, tell } from '../state/notices';
import { task } from '../state/tasks';
import './check.css';
import { PROBE_NAMES } from './probes';
import { findings, outcomeOf, report, runCheck, sentenceFor, summary } from './run-check';

const MARKS = { failed: '✕', skipped: '?', passed: '✓' };

function copyReport(): void {
  try {
    copyText(report());
    tell('Copied the report. It holds nothing of your file.');
  } catch (error) {
    reportError(error);
  }
}

export function CheckPage(): JSX.Element {
  const isBusy = Boolean(task.value);
  const rows = PROBE_NAMES.flatMap((name) => {
    const finding = findings.value[name];
    return finding ? [{ name, finding, outcome: outcomeOf(finding) }] : [];
  });
  return (
    <main class="check">
      <header class="section row">
        <div class="field">
          <h2>{summary()}</h2>
          <p class="note">Small probes are drawn in a scratch frame, measured and removed.</p>
        </div>
        <Button secondary title="Run every probe again" disabled={isBusy} onClick={() => void runCheck()}>
          Check again
        </Button>
        <Button title="The report holds nothing of your file" disabled={isBusy} onClick={copyReport}>
          Copy report
        </Button>
      </header>
      <ul class="scroller" aria-label="Probes">
        {Object.keys(MARKS)
          .flatMap((first) => rows.filter(({ outcome }) => outcome === first))
          .map(({ name, finding, outcome }) => (
            <li key={name} class={outcome} aria-label={`${name}: ${outcome}`}>
              <b aria-hidden>{MARKS[outcome]}</b>
              <p>
                {sentenceFor(name, finding)} {finding.detail && <span class="note">({finding.detail})</span>}
              </p>
              <ToolButton
                label={`Check ${name} again`}
                disabled={isBusy}
                onClick={() => void runCheck([name])}
              >
                <IconSwapSmall24 />
              </ToolButton>
            </li>
          ))}
      </ul>
      <Status />
    </main>
  );
}
