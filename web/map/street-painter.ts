// Streets, and routes along them, take too long to paint for every frame. While the map moves, a
// picture of them moves with it, and the next one is painted a step at a time.
import type { Drawing } from '../../src/render/map/drawing.ts';
import { roadsOf } from '../../src/render/map/legs.ts';
import type { Layer } from '../../src/render/map/marks.ts';
import { type Projection, projectionFrom } from '../../src/render/map/projection.ts';
import { sceneOf } from '../../src/render/map/scene.ts';
import { streetScene } from '../../src/render/map/street-scene.ts';
import type { Palette } from '../../src/render/map/street-styles.ts';
import type { Streets } from '../../src/render/map/streets.ts';
import { cleared, paint } from './paint.ts';
import { Picture, type Sketch } from './picture.ts';

/** A picture reaches so many pixels past each edge of the view, for the first part of a drag. */
const OVERSCAN = 200;
/** In pixels, the longer side of the picture of everything, which fills in around the sharp one. */
const BACKDROP_SIDE = 1800;
/** Stretched further than this, the backdrop is only a smear. */
const MOST_STRETCH = 4;
/** A margin that leaves no room for names, which would not bear stretching. */
const NO_NAMES = Infinity;
/** While frames come more milliseconds apart than this, only one in so many takes a step. */
const [LATE_FRAME, FRAMES_A_LATE_STEP] = [22, 5];

type Chosen = ReadonlySet<number>;

interface Shot {
  picture: Picture;
  view: Projection;
  chosen: Chosen;
  drawing: Drawing;
}

export class StreetPainter {
  #drawing: Drawing;
  #streets: Streets;
  readonly #palette: Palette;
  #backdrop: Picture;
  #nextBackdrop: Picture | undefined;
  #shown: Shot | undefined;
  #coming: Shot | undefined;
  #spare: Picture | undefined;
  #drawnAt = 0;
  #frames = 0;

  constructor(drawing: Drawing, streets: Streets, palette: Palette) {
    this.#drawing = drawing;
    this.#streets = streets;
    this.#palette = palette;
    this.#backdrop = this.#beginBackdrop().finish();
  }

  /** Takes other routes over the same streets. The old pictures serve until there are new ones. */
  follow(drawing: Drawing): void {
    if (drawing === this.#drawing) return;
    this.#drawing = drawing;
    this.#streets = { ...this.#streets, driven: roadsOf(drawing) };
    this.#coming = undefined;
    this.#nextBackdrop = this.#beginBackdrop();
  }

  /** One step towards a backdrop with the present routes. True once there is one. */
  renewBackdrop(): boolean {
    if (this.#nextBackdrop?.step())
      [this.#backdrop, this.#nextBackdrop] = [this.#nextBackdrop, undefined];
    return !this.#nextBackdrop;
  }

  /** One step towards a picture of exactly this. True once there is one. */
  sharpen(view: Projection, chosen: Chosen): boolean {
    const isOf = (shot?: Shot): boolean =>
      shot?.view === view && shot.chosen === chosen && shot.drawing === this.#drawing;
    if (isOf(this.#shown)) return true;
    if (!isOf(this.#coming)) this.#coming = undefined;
    return this.#step(view, chosen);
  }

  draw(canvas: HTMLCanvasElement, view: Projection, chosen: Chosen): void {
    while (!this.#shown) this.#step(view, chosen);
    const isBare = (shot: Shot): boolean =>
      !shot.picture.covers(view) && this.#backdrop.stretchIn(view) > MOST_STRETCH;
    // A long drag does not wait for a rest, or it would run off the picture into nothing.
    if (this.#hasTime() && isBare(this.#shown)) this.#step(view, chosen);
    const shot = this.#shown;
    const ground = this.#palette[isBare(shot) ? 'land' : 'beyond'];
    const context = cleared(canvas, view, devicePixelRatio, ground);
    if (!shot.picture.covers(view) && !isBare(shot)) this.#backdrop.show(context, view, false);
    shot.picture.show(context, view, true);
    if (shot.chosen !== chosen || shot.drawing !== this.#drawing)
      paint(context, this.#routes(view, devicePixelRatio, chosen), this.#palette.ink);
  }

  #beginBackdrop(): Picture {
    const [[left, top], , [right, bottom]] = this.#streets.corners;
    const scale = BACKDROP_SIDE / Math.max(right - left, top - bottom);
    const [width, height] = [right - left, top - bottom].map((side) => Math.ceil(scale * side));
    const frame = projectionFrom([-scale * left, scale * top], scale, { width, height });
    return new Picture(this.#sketch(frame, 1, NO_NAMES, new Set()));
  }

  #hasTime(): boolean {
    const now = performance.now();
    const late = now - this.#drawnAt > LATE_FRAME;
    this.#drawnAt = now;
    return ++this.#frames % FRAMES_A_LATE_STEP === 0 || !late;
  }

  #step(view: Projection, chosen: Chosen): boolean {
    this.#coming ??= { picture: this.#begin(view, chosen), view, chosen, drawing: this.#drawing };
    if (!this.#coming.picture.step()) return false;
    [this.#spare, this.#shown, this.#coming] = [this.#shown?.picture, this.#coming, undefined];
    return true;
  }

  #begin(view: Projection, chosen: Chosen): Picture {
    // Whole pixels of the screen, so that the picture is copied and not resampled.
    const whole = (pixels: number): number =>
      Math.ceil(pixels * devicePixelRatio) / devicePixelRatio;
    const margin = whole(OVERSCAN);
    const frame = projectionFrom([view.zero[0] + margin, view.zero[1] + margin], view.pixelsAUnit, {
      width: whole(view.width + 2 * margin),
      height: whole(view.height + 2 * margin),
    });
    this.#spare = new Picture(this.#sketch(frame, devicePixelRatio, margin, chosen), this.#spare);
    return this.#spare;
  }

  #sketch(frame: Projection, density: number, margin: number, chosen: Chosen): Sketch {
    const { beyond: ground, ink } = this.#palette;
    return { frame, density, ground, ink, layers: this.#layers(frame, density, margin, chosen) };
  }

  *#layers(frame: Projection, density: number, margin: number, chosen: Chosen): Generator<Layer> {
    yield* streetScene(this.#streets, frame, this.#palette, margin);
    yield* this.#routes(frame, density, chosen);
  }

  #routes(frame: Projection, density: number, chosen: Chosen): Layer[] {
    return sceneOf(this.#drawing, frame, {
      chosen,
      hairline: 1 / density,
      halo: this.#palette.land,
    });
  }
}
