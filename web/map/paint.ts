import type { Point } from '../../src/render/map/drawing.ts';
import { HALO, type Layer, type Mark } from '../../src/render/map/marks.ts';
import type { View } from '../../src/render/map/projection.ts';

const LABEL_FONT = '12px system-ui';

/** In pixels, the room that a stop's number takes. */
const [LABEL_WIDTH, LABEL_HEIGHT] = [16, 11];

/** Without those that would be written over another. They appear as the map is zoomed. */
function legible<Label extends { at: Point }>(labels: Label[]): Label[] {
  const kept: Label[] = [];
  for (const label of labels) {
    const [x, y] = label.at;
    if (
      kept.every(
        ({ at }) => Math.abs(at[0] - x) >= LABEL_WIDTH || Math.abs(at[1] - y) >= LABEL_HEIGHT,
      )
    )
      kept.push(label);
  }
  return kept;
}

function follow(context: CanvasRenderingContext2D, lines: Point[][]): void {
  for (const line of lines) {
    context.moveTo(line[0][0], line[0][1]);
    for (let at = 1; at < line.length; at++) context.lineTo(line[at][0], line[at][1]);
  }
}

function write(
  context: CanvasRenderingContext2D,
  { names, size, bold, halo }: Mark & { kind: 'names' },
): void {
  context.save();
  context.font = `${bold ? 600 : 400} ${size}px system-ui`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  context.strokeStyle = halo;
  context.lineWidth = HALO;
  context.setLineDash([]);
  const upright = context.getTransform();
  for (const { at, angle, text } of names) {
    context.translate(...at);
    context.rotate(angle);
    context.strokeText(text, 0, 0);
    context.fillText(text, 0, 0);
    context.setTransform(upright);
  }
  context.restore();
}

function trace(context: CanvasRenderingContext2D, mark: Mark, ink: string): void {
  context.beginPath();
  switch (mark.kind) {
    case 'lines':
      context.globalAlpha *= mark.opacity;
      context.lineWidth = mark.width;
      context.setLineDash(mark.dashes?.split(' ').map(Number) ?? []);
      follow(context, mark.lines);
      context.stroke();
      break;
    case 'areas':
      follow(context, mark.rings);
      context.fill('evenodd');
      break;
    case 'names':
      write(context, mark);
      break;
    case 'squares':
      for (const [x, y] of mark.points)
        context.fillRect(x - mark.radius, y - mark.radius, 2 * mark.radius, 2 * mark.radius);
      break;
    case 'dots':
    case 'rings':
      for (const [x, y] of mark.points) {
        context.moveTo(x + mark.radius, y);
        context.arc(x, y, mark.radius, 0, 2 * Math.PI);
      }
      if (mark.kind === 'rings') {
        context.lineWidth = mark.width;
        context.setLineDash([]);
        context.stroke();
      } else context.fill();
      break;
    case 'labels':
      context.fillStyle = ink;
      context.lineWidth = HALO;
      context.setLineDash([]);
      context.strokeStyle = mark.halo ?? ink;
      for (const { at, text } of legible(mark.labels)) {
        if (mark.halo) context.strokeText(text, ...at);
        context.fillText(text, ...at);
      }
  }
}

/** Empties a canvas, and gives it `density` pixels of its own for each of the view's. */
export function cleared(
  canvas: HTMLCanvasElement,
  view: View,
  density: number,
  ground?: string,
): CanvasRenderingContext2D {
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  canvas.width = Math.round(view.width * density);
  canvas.height = Math.round(view.height * density);
  if (ground) {
    context.fillStyle = ground;
    context.fillRect(0, 0, canvas.width, canvas.height);
  }
  context.scale(density, density);
  return context;
}

/** Traces a scene on a canvas, which keeps up with 10,000 moving stops where an SVG would not. */
export function paint(context: CanvasRenderingContext2D, layers: Layer[], ink: string): void {
  context.lineJoin = 'round';
  context.font = LABEL_FONT;
  for (const { colour = ink, opacity, marks } of layers) {
    context.strokeStyle = context.fillStyle = colour;
    for (const mark of marks) {
      context.globalAlpha = opacity;
      trace(context, mark, ink);
    }
  }
}
