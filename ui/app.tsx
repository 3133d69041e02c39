import type { JSX } from 'preact';
import { DOCUMENT_KINDS, type DocumentKind } from '../worker/document/document';
import { CheckPage } from './check/check-page';
import { hasChecked, isCheckShown } from './check/run-check';
import { ResizeGrip } from './controls/resize-grip';
import { tab } from './state/tab';
import { TABS } from './tabs';

export function App(): JSX.Element {
  const { Content } = TABS[tab.value];
  return (
    <div class="app">
      <nav role="tablist">
        {(Object.keys(TABS) as DocumentKind[]).map((key) => (
          <button
            key={key}
            role="tab"
            title={DOCUMENT_KINDS[key].label}
            aria-selected={tab.value === key && !isCheckShown.value}
            onClick={() => {
              tab.value = key;
              isCheckShown.value = false;
            }}
          >
            {DOCUMENT_KINDS[key].label}
          </button>
        ))}
        {hasChecked.value && (
          <button
            role="tab"
            title="Self-check"
            aria-selected={isCheckShown.value}
            onClick={() => (isCheckShown.value = true)}
          >
            Self-check
          </button>
        )}
      </nav>
      {isCheckShown.value ? <CheckPage /> : <Content />}
      <ResizeGrip />
    </div>
  );
}
