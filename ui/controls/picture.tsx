import type { JSX, RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

export interface Size {
  width: number;
  height: number;
}

/** An element's size in CSS pixels, once it has one. */
export function useSize(element: RefObject<Element | null>): Size | undefined {
  const [size, setSize] = useState<Size>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(
      ([
        {
          contentRect: { width, height },
        },
      ]) => width > 0 && height > 0 && setSize({ width, height }),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

export const inDevicePixels = ({ width, height }: Size): Size => ({
  width: Math.max(1, Math.round(width * devicePixelRatio)),
  height: Math.max(1, Math.round(height * devicePixelRatio)),
});

/** Shows a picture from the worker, and frees it when the next one comes. */
export function Picture({
  picture,
  label,
}: {
  picture: ImageBitmap | undefined;
  label: string;
}): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (!canvas.current || picture?.width === 0) return undefined;
    Object.assign(canvas.current, { width: picture?.width ?? 1, height: picture?.height ?? 1 });
    if (picture) canvas.current.getContext('2d')?.drawImage(picture, 0, 0);
    return () => picture?.close();
  }, [picture]);
  return <canvas ref={canvas} class="picture" role="img" aria-label={label} />;
}
