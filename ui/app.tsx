import type { JSX } from 'preact';
import { ContourTab } from './contour/contour-tab';
import { ResizeGrip } from './controls/resize-grip';
import { MeshTab } from './mesh/mesh-tab';
import { tab } from './state/tab';

const TABS = { contour: 'Contour', mesh: 'Mesh' } as const;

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
      {tab.value === 'contour' ? <ContourTab /> : <MeshTab />}
      <ResizeGrip />
    </div>
  );
}
