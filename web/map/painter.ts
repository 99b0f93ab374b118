import { type ZoomTransform, zoomIdentity } from 'd3-zoom';
import type { Drawing, DrawnRoute, Point } from '../../src/history/drawing.ts';
import { strokeOf } from '../../src/render/markup.ts';

const MARGIN = 28;
const NEAR_PIXELS = 14;
/** Stops are dots only while few enough are in view to tell apart. */
const MOST_DOTS = 2500;
/** With more routes, their legs to the depot would hide the rest. */
const MOST_DEPOT_LEGS = 100;

export interface Hit {
  route: number;
  stop: number;
}

/** Draws routes on a canvas. It skips what is out of view, and makes one path for each stroke. */
export class Painter {
  transform: ZoomTransform = zoomIdentity;
  chosen: number | undefined;
  readonly #canvas: HTMLCanvasElement;
  readonly #drawing: Drawing;
  readonly #bounds: [Point, Point];
  #pending = false;

  constructor(canvas: HTMLCanvasElement, drawing: Drawing) {
    this.#canvas = canvas;
    this.#drawing = drawing;
    const points = [
      ...drawing.depots,
      ...drawing.unassigned,
      ...drawing.routes.flatMap(({ stops }) => stops.map(({ at }) => at)),
    ];
    const corner = (pick: typeof Math.min): Point =>
      points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
    this.#bounds = [corner(Math.min), corner(Math.max)];
  }

  /** At most once a frame. */
  repaint(): void {
    if (this.#pending) return;
    this.#pending = true;
    requestAnimationFrame(() => {
      this.#pending = false;
      this.#paint();
    });
  }

  stopNear(x: number, y: number): Hit | undefined {
    const project = this.#projection();
    let [hit, least]: [Hit | undefined, number] = [undefined, NEAR_PIXELS ** 2];
    this.#drawing.routes.forEach(({ stops }, route) => {
      stops.forEach(({ at }, stop) => {
        const [across, down] = project(at);
        const squared = (across - x) ** 2 + (down - y) ** 2;
        if (squared < least) [hit, least] = [{ route, stop }, squared];
      });
    });
    return hit;
  }

  #projection(): (point: Point) => Point {
    const [[left, bottom], [right, top]] = this.#bounds;
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    const fit = Math.min(
      (width - 2 * MARGIN) / (right - left || 1e-9),
      (height - 2 * MARGIN) / (top - bottom || 1e-9),
    );
    const { k, x, y } = this.transform;
    return (point) => [
      x + k * (width / 2 + fit * (point[0] - (left + right) / 2)),
      y + k * (height / 2 - fit * (point[1] - (bottom + top) / 2)),
    ];
  }

  #paint(): void {
    const canvas = this.#canvas;
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    const { clientWidth: width, clientHeight: height } = canvas;
    [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
    context.scale(devicePixelRatio, devicePixelRatio);
    const project = this.#projection();
    const inView = ([x, y]: Point): boolean => x > -5 && y > -5 && x < width + 5 && y < height + 5;
    const { routes, depots, unassigned } = this.#drawing;
    const paths = routes.map(({ stops }) => stops.map(({ at }) => project(at)));
    const visible = paths.reduce((count, path) => count + path.filter(inView).length, 0);
    const sparse = visible <= MOST_DOTS;
    const ink = getComputedStyle(canvas).color;

    const line = (points: Point[]): void => {
      for (let at = 1, joined = false; at < points.length; at++) {
        const [[x0, y0], [x1, y1]] = [points[at - 1], points[at]];
        const hidden =
          Math.max(x0, x1) < 0 ||
          Math.max(y0, y1) < 0 ||
          Math.min(x0, x1) > width ||
          Math.min(y0, y1) > height;
        if (!hidden && !joined) context.moveTo(x0, y0);
        if (!hidden) context.lineTo(x1, y1);
        joined = !hidden;
      }
    };
    const paintRoute = ({ from, to }: DrawnRoute, index: number): void => {
      const { colour, dashes } = strokeOf(index);
      const [path, chosen] = [paths[index], index === this.chosen];
      const strength = this.chosen === undefined || chosen ? 1 : 0.2;
      // Lines of one pixel with no dashes are many times quicker to draw.
      const fine = !chosen && visible > MOST_DOTS / 4;
      context.strokeStyle = context.fillStyle = colour;
      context.setLineDash(fine || chosen || dashes === 'none' ? [] : dashes.split(' ').map(Number));
      if (chosen || routes.length <= MOST_DEPOT_LEGS) {
        [context.globalAlpha, context.lineWidth] = [strength * (chosen ? 0.8 : 0.3), 1];
        context.beginPath();
        line([project(from), path[0]]);
        if (to) line([path[path.length - 1], project(to)]);
        context.stroke();
      }
      [context.globalAlpha, context.lineWidth] = [
        strength,
        chosen ? 3 : fine ? 1 / devicePixelRatio : 2,
      ];
      context.beginPath();
      line(path);
      context.stroke();
      for (const [x, y] of sparse || chosen || path.length === 1 ? path.filter(inView) : []) {
        if (fine) context.fillRect(x - 1.5, y - 1.5, 3, 3);
        else {
          context.beginPath();
          context.arc(x, y, chosen ? 4.5 : 3.2, 0, 2 * Math.PI);
          context.fill();
        }
      }
    };
    context.lineJoin = 'round';
    for (const [index, route] of routes.entries())
      if (index !== this.chosen) paintRoute(route, index);
    if (this.chosen !== undefined) paintRoute(routes[this.chosen], this.chosen);

    Object.assign(context, { globalAlpha: 1, fillStyle: ink, font: '12px system-ui' });
    for (const [at, [x, y]] of (paths[this.chosen ?? -1] ?? []).entries())
      context.fillText(`${at + 1}`, x + 7, y - 6);
    for (const [x, y] of unassigned.map(project).filter(inView))
      context.fillText('×', x - 4, y + 4);
    for (const [x, y] of depots.map(project)) context.fillRect(x - 6, y - 6, 12, 12);
  }
}
