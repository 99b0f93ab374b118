import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { plural } from '../../src/problem/messages.ts';
import { CREDIT, CREDIT_URL } from '../../src/render/map/basemap.ts';
import type { Drawing, Point } from '../../src/render/map/drawing.ts';
import { keyOf, needsCredit } from '../../src/render/map/map-key.ts';
import {
  type Extent,
  type Projection,
  projectionOf,
  scaleBar,
} from '../../src/render/map/projection.ts';
import { type Place, placeNear } from './place-near.ts';
import { usePainting } from './use-painting.ts';
import { useView } from './use-view.ts';

const PAN_PIXELS = 60;
const PANS: Record<string, [number, number]> = {
  ArrowLeft: [PAN_PIXELS, 0],
  ArrowRight: [-PAN_PIXELS, 0],
  ArrowUp: [0, PAN_PIXELS],
  ArrowDown: [0, -PAN_PIXELS],
};
const ZOOM_STEP = 1.5;
const ZOOMS: Record<string, number> = { '+': ZOOM_STEP, '=': ZOOM_STEP, '-': 1 / ZOOM_STEP };

function ScaleBar({ projection }: { projection: Projection }): JSX.Element {
  const { km, pixels } = scaleBar(projection);
  return (
    <div class="scale" style={{ width: `${pixels}px` }}>
      {km} km
    </div>
  );
}

interface Props {
  drawing: Drawing;
  /** What fits the frame before any zoom. */
  extent: Extent;
  chosen: ReadonlySet<number>;
  /** A place to ring, which is brought into view when it changes. */
  pin?: Point;
  onPick(place: Place | undefined): void;
}

/** The map that pans and zooms. */
export function MapSurface({ drawing, extent, chosen, pin, onPick }: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [view, { zoomBy, panBy, fit }] = useView(canvas);
  const [title, setTitle] = useState<string>();
  const projection = useMemo(() => view && projectionOf(extent, view), [extent, view]);
  const key = useMemo(() => keyOf(drawing), [drawing]);
  usePainting(canvas, drawing, projection, chosen);

  const pinned = pin && projection?.project(pin);
  useEffect(() => {
    if (!pinned || !view) return;
    const [x, y] = pinned;
    if (x < 0 || y < 0 || x > view.width || y > view.height)
      panBy(view.width / 2 - x, view.height / 2 - y);
  }, [pin?.[0], pin?.[1]]);

  const under = ({ offsetX, offsetY }: MouseEvent): Place | undefined =>
    projection && placeNear(drawing, projection, [offsetX, offsetY]);
  const onClick = (event: MouseEvent): void => {
    const place = under(event);
    setTitle(place?.title);
    onPick(place);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [pan, factor] = [PANS[event.key], ZOOMS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey || !(pan || factor)) return;
    event.preventDefault();
    if (pan) panBy(...pan);
    else zoomBy(factor);
  };
  return (
    <div class="surface">
      <canvas
        ref={canvas}
        tabIndex={0}
        title={title ?? ''}
        aria-label={`Map of ${plural(drawing.routes.filter(({ stops }) => stops.length > 0).length, 'route')}. Arrow keys pan; plus and minus zoom.`}
        onKeyDown={onKeyDown}
        onPointerMove={(event) => event.buttons === 0 && setTitle(under(event)?.title)}
        onClick={onClick}
      />
      {pinned && <div class="pin" style={{ left: `${pinned[0]}px`, top: `${pinned[1]}px` }} />}
      {drawing.clock && projection && <ScaleBar projection={projection} />}
      <div class="tools">
        <button type="button" aria-label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)}>
          +
        </button>
        <button type="button" aria-label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)}>
          −
        </button>
        <button type="button" onClick={fit}>
          Fit
        </button>
      </div>
      <div class="foot">
        <p class="hint">{title ?? key}</p>
        {needsCredit(drawing) && (
          <a class="credit" href={CREDIT_URL} target="_blank" rel="noreferrer">
            {CREDIT}
          </a>
        )}
      </div>
    </div>
  );
}
