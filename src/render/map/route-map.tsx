import type { JSX } from 'preact';
import { CREDIT, CREDIT_URL } from './basemap.ts';
import type { Drawing } from './drawing.ts';
import { extentOf } from './extent.ts';
import { keyOf, needsCredit } from './map-key.ts';
import type { Layer, Mark, Name } from './marks.ts';
import { KM_A_DEGREE } from './plane.ts';
import { type Extent, MARGIN, type Projection, projectionOf, scaleBar } from './projection.ts';
import { sceneOf } from './scene.ts';
import { isClearOf, NUMBER_SIZE, stopNumbers } from './stop-numbers.ts';
import { streetScene } from './street-scene.ts';
import { PALETTES } from './street-styles.ts';
import { streetsOf } from './streets.ts';
import { coarsePath, INK, traced } from './svg-layers.tsx';
import { thinStreets } from './thin-streets.ts';

/** In pixels: a little wider than a phone, and half a sheet of paper. */
const FRAME = { width: 460, lowest: 280, highest: 520 };
/** The stops get a map of their own if it shows them so many times larger. */
const CLOSE_UP = { zoom: 1.6, leastStops: 4 };
/** In degrees: a map of one stop still shows its neighbourhood. */
const LEAST_SIDE = 0.4 / KM_A_DEGREE;
/** A printer loses faint lines, so they are darker. Towns are paler, and so unlike the numbers. */
const PALETTE = {
  ...PALETTES.light,
  thread: '#cbc8c0',
  largeThread: '#aeaaa0',
  kerb: '#c4c0b7',
  townName: '#66707b',
};

function frameAround({ centre, width, height }: Extent): Projection {
  const extent = {
    centre,
    width: Math.max(width, LEAST_SIDE),
    height: Math.max(height, LEAST_SIDE),
  };
  const snug = 2 * MARGIN + ((FRAME.width - 2 * MARGIN) * extent.height) / extent.width;
  return projectionOf(extent, {
    width: FRAME.width,
    height: Math.round(Math.min(FRAME.highest, Math.max(FRAME.lowest, snug))),
  });
}

function framesOf(drawing: Drawing): Projection[] {
  const [route] = drawing.routes;
  const ends = route.to ? [route.from, route.to] : [route.from];
  const whole = frameAround(extentOf({ ...drawing, depots: ends }));
  const stops = { ...drawing, depots: [], routes: [{ ...route, legs: undefined }] };
  const close = frameAround(extentOf(stops));
  const helps =
    route.stops.length >= CLOSE_UP.leastStops &&
    close.pixelsAUnit >= CLOSE_UP.zoom * whole.pixelsAUnit;
  return helps ? [whole, close] : [whole];
}

type Numbers = ReturnType<typeof stopNumbers>;

function numbersIn({ routes: [{ stops, from, to }] }: Drawing, frame: Projection): Numbers {
  const places = {
    stops: stops.map(({ at }) => frame.project(at)),
    depots: [frame.project(from)],
    end: to && `${to}` !== `${from}` ? frame.project(to) : undefined,
  };
  return stopNumbers(places, frame);
}

/** The numbers matter more than the names of streets and towns, which give way. */
function groundUnder(numbers: Name[], layers: Iterable<Layer>): Layer[] {
  return [...layers].map((layer) => ({
    ...layer,
    marks: layer.marks.map((mark) =>
      mark.kind === 'names'
        ? { ...mark, names: mark.names.filter((name) => isClearOf(numbers, name, mark.size)) }
        : mark,
    ),
  }));
}

function scaleText(frame: Projection): Name {
  const { km } = scaleBar(frame);
  return { at: [32, frame.height - 14], angle: 0, text: km < 1 ? `${1000 * km} m` : `${km} km` };
}

function scaleMark(frame: Projection): JSX.Element {
  const { pixels } = scaleBar(frame);
  const foot = frame.height - 6;
  return (
    <g fill={INK}>
      <path d={`M8 ${foot - 4}v4h${Math.round(pixels)}v-4`} fill="none" stroke={INK} />
      <text x="12" y={foot - 4} stroke="#fff" stroke-width="3" paint-order="stroke">
        {scaleText(frame).text}
      </text>
    </g>
  );
}

function picture(
  drawing: Drawing,
  frame: Projection,
  { label, mostPoints, numbers }: { label: string; mostPoints: number; numbers?: Numbers },
): JSX.Element {
  const streets = streetsOf(drawing);
  const ground = streets
    ? streetScene(thinStreets(streets, frame, mostPoints), frame, PALETTE)
    : [];
  const route = sceneOf(drawing, frame, { still: true, chosen: new Set([0]) }).map((layer) => ({
    ...layer,
    marks: layer.marks.filter(({ kind }) => kind !== 'labels'),
  }));
  const { names = [], leaders = [] } = numbers ?? {};
  const marks: Mark[] = [
    { kind: 'lines', lines: leaders, width: 0.8, opacity: 1 },
    { kind: 'names', names, size: NUMBER_SIZE, bold: true, halo: '#fff' },
  ];
  return (
    <svg
      viewBox={`0 0 ${frame.width} ${frame.height}`}
      role="img"
      aria-label={label}
      font-family="sans-serif"
      font-size="12"
      stroke-linejoin="round"
    >
      {traced(groundUnder([...names, scaleText(frame)], ground), coarsePath)}
      {traced([...route, { opacity: 1, marks }])}
      {scaleMark(frame)}
    </svg>
  );
}

/** The map of a drawing's only route, cropped to it, with at most so many points of streets. */
export function routeMap(drawing: Drawing, mostPoints: number): JSX.Element {
  const frames = framesOf(drawing);
  const closest = frames[frames.length - 1];
  const numbers = numbersIn(drawing, closest);
  return (
    <figure class="route-map">
      <div>
        {frames.map((frame, at) =>
          picture(drawing, frame, {
            label: at === 0 ? 'The route' : 'Its stops, closer up',
            mostPoints: mostPoints / frames.length,
            numbers: frame === closest ? numbers : undefined,
          }),
        )}
      </div>
      <figcaption class="note">
        {frames.length > 1 && 'The whole route, and its stops closer up. '}
        {keyOf(drawing)} {numbers.crowdedOut > 0 && 'Some stops lie too close together to number. '}
        {needsCredit(drawing) && <a href={CREDIT_URL}>{CREDIT}</a>}
      </figcaption>
    </figure>
  );
}
