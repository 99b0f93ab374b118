// What lies under the routes: land, water, streets and their names.
import type { BasemapKind } from './basemap.ts';
import type { Point } from './drawing.ts';
import type { Layer, Mark, Name } from './marks.ts';
import { KM_A_DEGREE } from './plane.ts';
import type { Projection } from './projection.ts';
import { visibleRing, visibleRuns } from './shape.ts';
import { NameRoom } from './street-names.ts';
import { LINE_STYLES, type Palette, RIVER, roadWidth, TOWN_STYLES } from './street-styles.ts';
import type { Street, Streets } from './streets.ts';

/** In pixels. A narrower road is one line, and a smaller shape is left out. */
const [LEAST_KERBED, LEAST_SIZE] = [2.6, 1];
/** In pixels, of both kerbs together. */
const KERBS = 1.6;
const STREET_NAME_SIZE = 11;
/** In pixels. A shorter street has no room for any name. */
const LEAST_NAMED = 30;
/** In metres. Further from its town, a name would seem to be another's. */
const TOWN_REACH = 1000;
/** A canvas takes much longer over one path of many wide lines than over several of few. */
const LINES_A_MARK = 200;

const layer = (colour: string, marks: Mark[]): Layer => ({ colour, opacity: 1, marks });

export const metresAPixel = ({ pixelsAUnit }: Projection): number =>
  (1000 * KM_A_DEGREE) / pixelsAUnit;

function shown({ kinds }: Streets, kind: BasemapKind, frame: Projection, least: number): Street[] {
  return (kinds.get(kind) ?? []).filter(
    ({ shape }) => shape.size * frame.pixelsAUnit >= least && shape.mayShowIn(frame),
  );
}

const linesOf = (streets: Streets, kind: BasemapKind, frame: Projection): Point[][] =>
  shown(streets, kind, frame, LEAST_SIZE).flatMap(({ shape }) =>
    visibleRuns(shape.pointsIn(frame), frame),
  );

const stroked = (lines: Point[][], width: number, dashes?: string): Mark[] =>
  Array.from({ length: Math.ceil(lines.length / LINES_A_MARK) }, (_, at) => ({
    kind: 'lines',
    lines: lines.slice(at * LINES_A_MARK, (at + 1) * LINES_A_MARK),
    width,
    opacity: 1,
    dashes,
  }));

function groundLayers(streets: Streets, frame: Projection, palette: Palette): Layer[] {
  const rings = (kind: BasemapKind): Point[][] =>
    shown(streets, kind, frame, LEAST_SIZE).map(({ shape }) =>
      visibleRing(shape.pointsIn(frame), frame),
    );
  const rivers = metresAPixel(frame) <= RIVER.from ? linesOf(streets, 'river', frame) : [];
  return [
    layer(palette.land, [{ kind: 'areas', rings: [streets.corners.map(frame.project)] }]),
    layer(palette.water, [
      { kind: 'areas', rings: rings('sea') },
      ...rings('water').map((ring): Mark => ({ kind: 'areas', rings: [ring] })),
      ...stroked(rivers, RIVER.pixels),
    ]),
  ];
}

/** Every kerb lies under every road, so that junctions are open. */
function lineLayers(streets: Streets, frame: Projection, palette: Palette): Layer[] {
  const scale = metresAPixel(frame);
  const [threads, kerbs, roads]: Layer[][] = [[], [], []];
  for (const { kind, from, thread, dashes, road } of LINE_STYLES) {
    if (scale > from) continue;
    const lines = linesOf(streets, kind, frame);
    const width = road ? roadWidth(road.pixels, scale) : 0;
    if (width < LEAST_KERBED) {
      threads.push(layer(palette[thread[0]], stroked(lines, thread[1], dashes)));
      continue;
    }
    kerbs.push(
      layer(road?.large ? palette.largeKerb : palette.kerb, stroked(lines, width + KERBS)),
    );
    roads.push(layer(road?.large ? palette.largeRoad : palette.road, stroked(lines, width)));
  }
  return [...threads, ...kerbs, ...roads];
}

function nameLayers(
  streets: Streets,
  frame: Projection,
  palette: Palette,
  margin: number,
): Layer[] {
  const [scale, room] = [metresAPixel(frame), new NameRoom(frame, margin)];
  const driven = streets.driven.filter((shape) => shape.mayShowIn(frame));
  room.cover(
    driven.flatMap((shape) => visibleRuns(shape.pointsIn(frame), frame)),
    streets.places.map(frame.project),
  );
  const written = (names: Name[], size: number, bold = false): Mark[] =>
    names.length > 0 ? [{ kind: 'names', names, size, bold, halo: palette.land }] : [];
  const towns = TOWN_STYLES.filter(({ from }) => scale <= from).flatMap(({ kind, size, bold }) => {
    const names = shown(streets, kind, frame, 0).flatMap(({ shape, name }) =>
      room.atPoint(name, frame.project(shape.first), size, TOWN_REACH / scale),
    );
    return written(names, size, bold);
  });
  const names = LINE_STYLES.toReversed().flatMap(({ kind, road }) => {
    if (!road || scale > road.namedFrom) return [];
    const aside = (roadWidth(road.pixels, scale) + KERBS + STREET_NAME_SIZE) / 2 + 1;
    return shown(streets, kind, frame, LEAST_NAMED)
      .filter(({ name }) => name)
      .flatMap(({ shape, name }) =>
        visibleRuns(shape.pointsIn(frame), frame).flatMap((run) =>
          room.alongLine(name, run, STREET_NAME_SIZE, aside),
        ),
      );
  });
  return [
    layer(palette.streetName, written(names, STREET_NAME_SIZE)),
    layer(palette.townName, towns),
  ];
}

/** From the bottom up, each part only when it is asked for. Names keep `margin` pixels from the edges. */
export function* streetScene(
  streets: Streets,
  frame: Projection,
  palette: Palette,
  margin = 0,
): Generator<Layer> {
  for (const part of [groundLayers, lineLayers, nameLayers])
    yield* part(streets, frame, palette, margin).filter(({ marks }) => marks.length > 0);
}
