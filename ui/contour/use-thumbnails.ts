/** Draws each look on the user's own selection, in the gaps between previews. */
import type { RefObject } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { DEFAULT_CONTOUR } from '../../worker/document/contour';
import type { Look } from '../../worker/document/looks';
import { Cancelled, withEngine } from '../bridge/engine';
import { inDevicePixels } from '../controls/picture';
import type { Target } from '../state/selection';
import { task } from '../state/tasks';
import { ownPaintKey } from './own-paints';
import { buildsOf, SAMPLE } from './pick-look';
import { isOpenPath } from './shapes';
import { subjectsOf } from './use-preview';

const SIZE = { width: 88, height: 48 };
/** The panel must have been still for this long. */
const REST_MS = 250;
/** In characters of path data. The worker cannot be interrupted, so no thumbnail may hold a preview up for long. */
const MAX_OUTLINE = 60_000;

const lengthOf = ({ paths, stroke }: Target): number =>
  [...paths, ...(stroke?.paths ?? [])].reduce((sum, { data }) => sum + data.length, 0);

/** Several layers far apart would be specks, so the first that can be drawn quickly speaks for all. */
const sitterAmong = (targets: readonly Target[]): Target =>
  targets.find((target) => (!target.problem || isOpenPath(target)) && lengthOf(target) <= MAX_OUTLINE) ??
  SAMPLE;

async function draw(look: Look, target: Target): Promise<ImageBitmap> {
  const [build] = await buildsOf([target]);
  const [subject] = await subjectsOf([{ target, document: look.fit(build, DEFAULT_CONTOUR) }]);
  return withEngine((engine) => engine.contour.thumbnail(subject, inDevicePixels(SIZE)));
}

/** The looks whose items, one each in `list`, are in sight or a short scroll away. */
export function useInSight(looks: readonly Look[], list: RefObject<Element | null>): readonly Look[] {
  const [seen, setSeen] = useState<ReadonlySet<Look>>(new Set());
  useEffect(() => {
    const items = [...(list.current?.children ?? [])];
    const near = new Set<Look>();
    const observer = new IntersectionObserver(
      (entries) => {
        for (const { target, isIntersecting } of entries)
          near[isIntersecting ? 'add' : 'delete'](looks[items.indexOf(target)]);
        setSeen(new Set(near));
      },
      { root: list.current, rootMargin: '50%' },
    );
    for (const item of items) observer.observe(item);
    return () => observer.disconnect();
  }, [looks]);
  return useMemo(() => looks.filter((look) => seen.has(look)), [looks, seen]);
}

/** Nothing is drawn until `isPreviewed`. A picture stays until its successor is ready. */
export function useThumbnails(
  looks: readonly Look[],
  targets: readonly Target[],
  isPreviewed: boolean,
): ReadonlyMap<string, ImageBitmap | undefined> {
  const [pictures, setPictures] = useState(new Map<string, ImageBitmap | undefined>());
  const drawnFor = useRef(new WeakMap<Look, string>()).current;
  const sitter = sitterAmong(targets);
  const key = ownPaintKey(sitter) + sitter.transform.slice(0, 4).join();
  const isIdle = isPreviewed && !task.value;
  useEffect(() => {
    let isWanted = isIdle;
    const drawAll = async (): Promise<void> => {
      for (const look of looks) {
        if (!isWanted) return;
        if (drawnFor.get(look) === key) continue;
        // Picking the look says what is wrong with it.
        const picture = await draw(look, sitter).catch((error: unknown) => {
          if (error instanceof Cancelled) isWanted = false;
          return undefined;
        });
        if (!isWanted as boolean) return picture?.close();
        drawnFor.set(look, key);
        setPictures((old) => new Map(old).set(look.name, picture));
      }
    };
    const timer = setTimeout(() => void drawAll(), REST_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [looks, key, isIdle]);
  return pictures;
}
