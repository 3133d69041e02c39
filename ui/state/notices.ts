import { computed, signal } from '@preact/signals';
import { messageOf } from '../../worker/errors';
import { formatCount } from '../../worker/limits';
import { Cancelled } from '../bridge/engine';

export interface Notice {
  tone: 'done' | 'warning';
  lines: string[];
  /** Whether it stays when other layers are selected. */
  isGeneral?: boolean;
  /** It shows only while this is true. Like `isOffered`, it may read signals. */
  holds?: () => boolean;
  action?: { label: string; run: () => void; isOffered?: () => boolean };
}

const DONE_MS = 4_000;
const MAX_LINES = 4;

/** What just happened. Good news fades; a warning stays until it is dismissed or replaced. */
export const notice = signal<Notice | undefined>(undefined);

/** Without whatever of it no longer holds. */
export const shownNotice = computed((): Notice | undefined => {
  const news = notice.value;
  if (news?.holds?.() === false) return undefined;
  return news?.action?.isOffered?.() === false ? { ...news, action: undefined } : news;
});

/** Other layers have been selected. */
export function leaveNotice(): void {
  if (!notice.peek()?.isGeneral) notice.value = undefined;
}

export function announce(news: Notice): void {
  notice.value = news;
  if (news.tone === 'done') setTimeout(() => notice.peek() === news && (notice.value = undefined), DONE_MS);
}

export const tell = (line: string): void => announce({ tone: 'done', lines: [line] });
export const warn = (line: string): void => announce({ tone: 'warning', lines: [line] });
export const reportError = (error: unknown): void =>
  error instanceof Cancelled ? tell(error.message) : warn(messageOf(error));

/** As many lines as a notice has room for, and a count of the rest. */
export const firstFew = (lines: readonly string[]): string[] =>
  lines.length > MAX_LINES
    ? [...lines.slice(0, MAX_LINES), `And ${lines.length - MAX_LINES} more.`]
    : [...lines];

export const plural = (count: number, noun: string, nouns = `${noun}s`): string =>
  `${formatCount(count)} ${count === 1 ? noun : nouns}`;
