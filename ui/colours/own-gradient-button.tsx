import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { OwnGradient } from '../../plugin/colour-protocol';
import { toCss } from '../../worker/colour/rgba';
import { ask } from '../bridge/sandbox';
import { warn } from '../state/notices';
import { selection } from '../state/selection';
import { stopsOf } from './own-gradient';

interface Props {
  on: 'fill' | 'stroke';
  onPick: (stops: OwnGradient['stops']) => void;
}

/** Shows only while the first selected layer has a gradient of its own. */
export function OwnGradientButton({ on, onPick }: Props): JSX.Element | null {
  const [gradient, setGradient] = useState<OwnGradient>();
  const target = selection.value?.at(0);
  useEffect(() => {
    let isCurrent = true;
    setGradient(undefined);
    if (target?.paints?.[on]?.isFlat === false)
      ask('ownGradient', target.id, on).then(
        (found) => isCurrent && setGradient(found),
        () => undefined,
      );
    return () => void (isCurrent = false);
  }, [target?.id, target?.paintHash, on]);
  if (!gradient) return null;
  const stops = stopsOf(gradient);
  const pick = (): void => {
    onPick(stops);
    if (stops.length < gradient.stops.length)
      warn(
        `A ramp holds ${stops.length} stops, so those of the ${gradient.stops.length} that matter least were left out.`,
      );
  };
  const css = stops.map(({ colour, position }) => `${toCss(colour)} ${100 * position}%`).join();
  return (
    <button
      class="chip own-gradient"
      title="Start the ramp from the gradient that the layer has"
      onClick={pick}
    >
      <i style={{ '--paint': `linear-gradient(to right,${css})` }} />
      Use the layer’s gradient
    </button>
  );
}
