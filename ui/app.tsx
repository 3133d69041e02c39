import type { JSX } from 'preact';
import { DOCUMENT_KINDS, type DocumentKind } from '../worker/document/document';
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
            aria-selected={tab.value === key}
            onClick={() => (tab.value = key)}
          >
            {DOCUMENT_KINDS[key].label}
          </button>
        ))}
      </nav>
      <Content />
      <ResizeGrip />
    </div>
  );
}
