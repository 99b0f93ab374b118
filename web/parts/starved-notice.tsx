import type { JSX } from 'preact';
import { Notice } from '../../src/render/components/notice.tsx';
import { starvationWarnings } from '../../src/research/analysis/starvation.ts';
import type { Starvation, StarvedMark } from '../../src/store/run.ts';

/** Nothing, unless one of these runs, or groups of runs, was starved. */
export function StarvedNotice({ among }: { among: (Starvation | StarvedMark)[] }): JSX.Element {
  return <Notice kind="warning" lines={starvationWarnings(among)} />;
}
