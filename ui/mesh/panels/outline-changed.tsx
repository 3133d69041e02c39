import type { JSX } from 'preact';
import { Chip, reveal, Section } from '../../controls/fields';
import { answerOutline } from '../follow-outline';
import { mustAsk } from '../lay-again';
import type { Session } from '../session';

export function OutlineChanged({ session }: { session: Session }): JSX.Element | null {
  if (!session.target.value || !mustAsk(session.history.settled.value)) return null;
  return (
    <Section title="The outline has changed">
      <p class="note">
        A new layout fits it and keeps the colours, but drops any points, lines and brushwork made by hand.
      </p>
      <div class="row" ref={reveal}>
        <Chip hint="Undo takes this back" onClick={() => void answerOutline(session, true)}>
          Lay out again
        </Chip>
        <Chip hint="The new outline only clips it" onClick={() => void answerOutline(session, false)}>
          Keep my mesh
        </Chip>
      </div>
    </Section>
  );
}
