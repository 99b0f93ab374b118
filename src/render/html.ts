import { escapeMarkup } from './markup.ts';

/** Markup that is safe to place in a page. */
export class Html {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Part = Html | string | number | false | null | undefined | Part[];

function render(part: Part): string {
  if (part instanceof Html) return part.text;
  if (Array.isArray(part)) return part.map(render).join('');
  return part === false || part === null || part === undefined ? '' : escapeMarkup(String(part));
}

/** A template in which every value is text, unless it is itself such a template. */
export function html(strings: TemplateStringsArray, ...parts: Part[]): Html {
  return new Html(
    strings.reduce((text, string, index) => text + render(parts[index - 1]) + string),
  );
}

/** A page that needs, and is allowed, nothing from outside itself. */
export function page(title: string, style: string, body: Html): string {
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${title}</title>
<style>body { margin: 0; font: 14px/1.4 system-ui, sans-serif; color: #1b1b1b; background: #fff } small, .note { color: #555 }
${new Html(style)}</style>
${body}
</html>
`.text;
}
