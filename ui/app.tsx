import type { JSX } from 'preact';
import { ContourTab } from './contour/contour-tab';
import { tab } from './state/tab';

const TABS = { contour: 'Contour' } as const;

export function App(): JSX.Element {
  return (
    <div class="app">
      <nav role="tablist">
        {(Object.keys(TABS) as (keyof typeof TABS)[]).map((key) => (
          <button
            key={key}
            role="tab"
            title={TABS[key]}
            aria-selected={tab.value === key}
            onClick={() => (tab.value = key)}
          >
            {TABS[key]}
          </button>
        ))}
      </nav>
      <ContourTab />
    </div>
  );
}
