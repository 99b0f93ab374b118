import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import type { Drawing } from '../../src/render/map/drawing.ts';
import type { Projection } from '../../src/render/map/projection.ts';
import { sceneOf } from '../../src/render/map/scene.ts';
import { PALETTES } from '../../src/render/map/street-styles.ts';
import { streetsOf } from '../../src/render/map/streets.ts';
import { cleared, paint } from './paint.ts';
import { StreetPainter } from './street-painter.ts';

/** A map that has not moved for so many milliseconds is at rest. */
const REST = 80;
/** It is then sharpened for so many milliseconds at a time, so that it can be moved again at once. */
const TURN = 8;

function isDark(): boolean {
  const { theme } = document.documentElement.dataset;
  return (
    theme === 'dark' || (theme !== 'light' && matchMedia('(prefers-color-scheme: dark)').matches)
  );
}

/** Keeps the canvas showing the routes, over the streets if the drawing has any. */
export function usePainting(
  canvas: RefObject<HTMLCanvasElement>,
  drawing: Drawing,
  view: Projection | undefined,
  chosen: ReadonlySet<number>,
): void {
  const { basemap, origin } = drawing;
  // An edited plan keeps its streets, which are slow to decode and to paint.
  const streets = useMemo(() => streetsOf(drawing), [basemap, origin?.lat, origin?.lon]);
  const palette = PALETTES[isDark() ? 'dark' : 'light'];
  const painter = useMemo(
    () => streets && new StreetPainter(drawing, streets, palette),
    [streets, palette],
  );

  useLayoutEffect(() => {
    const surface = canvas.current;
    if (!surface || !view) return undefined;
    if (!painter) {
      const layers = sceneOf(drawing, view, { chosen, hairline: 1 / devicePixelRatio });
      paint(cleared(surface, view, devicePixelRatio), layers, getComputedStyle(surface).color);
      return undefined;
    }
    let sharp = false;
    const sharpen = (): void => {
      const until = performance.now() + TURN;
      while (performance.now() < until) {
        if (sharp && painter.renewBackdrop()) return;
        if (sharp || !painter.sharpen(view, chosen)) continue;
        sharp = true;
        painter.draw(surface, view, chosen);
      }
      timer = setTimeout(sharpen);
    };
    painter.follow(drawing);
    painter.draw(surface, view, chosen);
    let timer = setTimeout(sharpen, REST);
    return () => clearTimeout(timer);
  }, [canvas, drawing, painter, view, chosen]);
}
