// The script of a driver's page, which src/planning/outputs/driver/driver-page.tsx writes.
// The page is whole without it. It keeps the ticks, and copies the next stop to the top.
import { navigationLink } from '../../src/planning/outputs/driver/navigation.ts';
import { Ticks } from './driver-ticks.ts';

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

const ticks = new Ticks(JSON.parse(element('ticks').textContent));
const rows = [...document.querySelectorAll('.stops tbody tr')];
const boxes = [...document.querySelectorAll<HTMLInputElement>('.tick input')];

const rowOf = (box?: HTMLInputElement): number => rows.indexOf(box?.closest('tr') as Element);

/** A row's cells as blocks, with its links last, beside the button. */
function cardOf(row: Element): HTMLElement {
  const block = ({ className }: Element, children: Iterable<Node>): HTMLElement => {
    const copy = Object.assign(document.createElement('div'), { className });
    copy.append(...children);
    return copy;
  };
  const cells = [...row.querySelectorAll('.time, .window, .who, .goods, .aboard, .what')];
  const card = block(
    row,
    cells.map((cell) => block(cell, cell.cloneNode(true).childNodes)),
  );
  card.append(...card.querySelectorAll('.links'));
  return card;
}

/** Shows the first stop that has no tick, after the breaks and reloads that lead to it. */
function show(): void {
  const { done } = ticks;
  for (const box of boxes) box.checked = done.includes(box.name);
  const open = boxes.findIndex((box) => !box.checked);
  const next = open < 0 ? boxes.length : open;
  const coming = rows.slice(
    rowOf(boxes[next - 1]) + 1,
    open < 0 ? undefined : rowOf(boxes[next]) + 1,
  );
  element('coming').replaceChildren(...coming.map(cardOf));
  element('progress').textContent =
    open < 0 ? 'Every stop is done' : `Next: stop ${next + 1} of ${boxes.length}`;

  element('done').hidden = open < 0;
  element('done').onclick = () => tick(boxes[next], true);
  const places = done.map((key) => boxes.findIndex(({ name }) => name === key));
  const latest = places.filter((place) => place >= 0).pop() ?? -1;
  element('undo').hidden = latest < 0;
  element('undo').textContent = `Take back stop ${latest + 1}`;
  element('undo').onclick = () => tick(boxes[latest], false);
  element('unkept').hidden = ticks.kept;
}

function tick(box: HTMLInputElement, done: boolean): void {
  ticks.set(box.name, done);
  show();
}

for (const link of document.querySelectorAll<HTMLAnchorElement>('.navigate')) {
  link.href = navigationLink(link.dataset.position as string, navigator.userAgent);
  // An app's own link needs no tab, and would leave an empty one behind.
  if (link.protocol === 'geo:') link.removeAttribute('target');
}
for (const box of boxes) box.onchange = () => tick(box, box.checked);
addEventListener('storage', show);
document.addEventListener('visibilitychange', show);
show();
element('next').hidden = false;
