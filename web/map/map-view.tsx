import type { JSX } from 'preact';
import { useCallback, useMemo, useState } from 'preact/hooks';
import type { Drawing } from '../../src/render/map/drawing.ts';
import { extentOf } from '../../src/render/map/extent.ts';
import { MapSurface } from './map-surface.tsx';
import type { Place } from './place-near.ts';
import { RouteList } from './route-list.tsx';

/** The map beside its list of routes. */
export function MapView({ drawing }: { drawing: Drawing }): JSX.Element {
  const [chosen, setChosen] = useState<ReadonlySet<number>>(new Set());
  const extent = useMemo(() => extentOf(drawing), [drawing]);
  const toggle = useCallback((route: number) => {
    setChosen((before) => {
      const after = new Set(before);
      if (!after.delete(route)) after.add(route);
      return after;
    });
  }, []);
  const onPick = (place: Place | undefined): void => {
    if (!place) setChosen(new Set());
    else if (place.route !== undefined) toggle(place.route);
  };
  return (
    <div class="map card">
      <MapSurface drawing={drawing} extent={extent} chosen={chosen} onPick={onPick} />
      <RouteList drawing={drawing} chosen={chosen} toggle={toggle} />
    </div>
  );
}
