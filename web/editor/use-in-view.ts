import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** For a list that scrolls itself, and not the page, to the element with this id whenever that changes. */
export function useInView(id: string | undefined): RefObject<HTMLDivElement> {
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const item = id && document.getElementById(id);
    if (!item || !list.current) return;
    const [inner, outer] = [item.getBoundingClientRect(), list.current.getBoundingClientRect()];
    list.current.scrollTop +=
      Math.min(0, inner.top - outer.top) || Math.max(0, inner.bottom - outer.bottom);
  }, [id]);
  return list;
}
