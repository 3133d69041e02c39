import { Button, IconCloseSmall24 } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { notice, shownNotice } from '../state/notices';
import { cancelTask, chore, task } from '../state/tasks';
import { ToolButton } from './fields';

/** Progress, or the latest notice, over the foot of the stage. */
export function Status(): JSX.Element {
  const running = task.value ?? chore.value;
  const news = shownNotice.value;
  const dismiss = (): void => void (notice.value = undefined);
  return (
    <div class="status" role="status">
      {running ? (
        <div class="toast slow">
          <span>{running.label}…</span>
          <progress
            aria-label={running.label}
            {...(running.share !== undefined && { value: running.share })}
            key={running.share === undefined}
          />
          <Button secondary title="Cancel" onClick={cancelTask}>
            Cancel
          </Button>
        </div>
      ) : (
        news && (
          <div class={`toast ${news.tone}`}>
            <div class="lines">
              {news.lines.map((line) => (
                <p key={line}>{line}</p>
              ))}
            </div>
            {news.action && (
              <Button secondary title={news.action.label} onClick={news.action.run}>
                {news.action.label}
              </Button>
            )}
            <ToolButton label="Dismiss" onClick={dismiss}>
              <IconCloseSmall24 />
            </ToolButton>
          </div>
        )
      )}
    </div>
  );
}
