// A scene's layers as SVG.
import type { JSX } from 'preact';
import type { Point } from './drawing.ts';
import { HALO, type Layer, type Mark } from './marks.ts';

export const INK = '#17212b';

const round = (pixels: number): number => Math.round(pixels * 10) / 10;
const pair = ([x, y]: Point): string => `${round(x)} ${round(y)}`;

type PathWriter = (lines: Point[][]) => string;

const finePath: PathWriter = (lines) =>
  lines.map((line) => `M${line.map(pair).join('L')}`).join('');

/** In steps of whole pixels, which takes a third of the bytes. */
export const coarsePath: PathWriter = (lines) => {
  let [path, x, y] = ['', 0, 0];
  for (const line of lines)
    for (let at = 0; at < line.length; at++) {
      const right = Math.round(line[at][0]) - x;
      const down = Math.round(line[at][1]) - y;
      if (at > 0 && right === 0 && down === 0) continue;
      path += `${at === 0 ? 'm' : right < 0 ? '' : ' '}${right}${down < 0 ? '' : ' '}${down}`;
      x += right;
      y += down;
    }
  return path;
};

function trace(mark: Mark, colour: string, pathOf: PathWriter): JSX.Element | JSX.Element[] {
  switch (mark.kind) {
    case 'lines':
      return (
        <path
          d={pathOf(mark.lines)}
          fill="none"
          stroke={colour}
          stroke-width={mark.width}
          stroke-dasharray={mark.dashes}
          opacity={mark.opacity < 1 ? mark.opacity : undefined}
        />
      );
    case 'areas':
      return <path d={pathOf(mark.rings)} fill-rule="evenodd" />;
    case 'names':
      return (
        <g
          font-size={mark.size}
          font-weight={mark.bold ? 'bold' : undefined}
          text-anchor="middle"
          stroke={mark.halo}
          stroke-width={HALO}
          paint-order="stroke"
        >
          {mark.names.map(({ at, angle, text }) => (
            <text
              key={pair(at)}
              dy="0.35em"
              transform={`translate(${pair(at)}) rotate(${round((180 * angle) / Math.PI)})`}
            >
              {text}
            </text>
          ))}
        </g>
      );
    case 'squares': {
      const { points, radius } = mark;
      const sides = `h${2 * radius}v${2 * radius}h${-2 * radius}z`;
      return (
        <path d={points.map(([x, y]) => `M${pair([x - radius, y - radius])}${sides}`).join('')} />
      );
    }
    case 'dots':
    case 'rings': {
      const outline = mark.kind === 'rings' && {
        fill: 'none',
        stroke: colour,
        'stroke-width': mark.width,
      };
      return mark.points.map(([x, y], at) => (
        <circle key={at} cx={round(x)} cy={round(y)} r={mark.radius} {...outline} />
      ));
    }
    case 'labels':
      return mark.labels.map(({ at: [x, y], text }) => (
        <text key={text} x={round(x)} y={round(y)} fill={INK}>
          {text}
        </text>
      ));
  }
}

export const traced = (layers: Layer[], pathOf = finePath): JSX.Element[] =>
  layers.map(({ title, colour = INK, opacity, marks }, at) => (
    <g key={at} fill={colour} opacity={opacity < 1 ? opacity : undefined}>
      {title && <title>{title}</title>}
      {marks.map((mark) => trace(mark, colour, pathOf))}
    </g>
  ));
