import type { JSX } from 'preact';
import { CREDIT, CREDIT_URL } from './basemap.ts';
import type { Drawing } from './drawing.ts';
import { extentOf } from './extent.ts';
import { needsCredit } from './map-key.ts';
import { MARGIN, projectionOf } from './projection.ts';
import { sceneOf } from './scene.ts';
import { streetScene } from './street-scene.ts';
import { PALETTES } from './street-styles.ts';
import { streetsOf } from './streets.ts';
import { INK, traced } from './svg-layers.tsx';

const WIDTH = 800;
const HEADER = 56;
const FOOTER = 20;
const FAINT = '#526070';

interface Props {
  drawing: Drawing;
  title: string;
  subtitle: string;
}

/** The map as an SVG that needs no script or stylesheet. Pointing at a route shows its load. */
export function StillMap({ drawing, title, subtitle }: Props): JSX.Element {
  const extent = extentOf(drawing);
  const aspect = Math.min(1, extent.height / extent.width);
  const frame = { width: WIDTH, height: Math.ceil(2 * MARGIN + aspect * (WIDTH - 2 * MARGIN)) };
  const projection = projectionOf(extent, frame);
  const [streets, credited] = [streetsOf(drawing), needsCredit(drawing)];
  const height = HEADER + frame.height + (credited ? FOOTER : 0);
  return (
    <svg
      xmlns="http://www.w3.org/2000/svg"
      width={WIDTH}
      height={height}
      viewBox={`0 0 ${WIDTH} ${height}`}
      role="img"
      font-family="sans-serif"
      font-size="11"
    >
      <title>{title}</title>
      <rect width="100%" height="100%" fill="#fff" />
      <text x={MARGIN} y="30" font-size="18" font-weight="bold" fill={INK}>
        {title}
      </text>
      <text x={MARGIN} y="50" font-size="13" fill={FAINT}>
        {subtitle}
      </text>
      {credited && (
        <>
          <clipPath id="frame">
            <rect {...frame} />
          </clipPath>
          <a href={CREDIT_URL}>
            <text x={WIDTH - MARGIN} y={height - 6} text-anchor="end" fill={FAINT}>
              {CREDIT}
            </text>
          </a>
        </>
      )}
      <g
        transform={`translate(0 ${HEADER})`}
        stroke-linejoin="round"
        clip-path={credited ? 'url(#frame)' : undefined}
      >
        {streets && traced([...streetScene(streets, projection, PALETTES.light)])}
        {traced(sceneOf(drawing, projection, { still: true }))}
      </g>
    </svg>
  );
}
