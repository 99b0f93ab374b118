import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { ComponentChildren } from 'preact';
import { packagePath } from '../../package/package-path.ts';
import { renderMarkup } from './render-markup.ts';

interface Page {
  title: string;
  /** Files in dist/pages, which scripts/build-package.mts bundles. */
  style: string;
  script?: string;
  body: ComponentChildren;
}

const bundles = new Map<string, string>();

function bundle(name: string): string {
  const text = bundles.get(name) ?? readFileSync(packagePath(`dist/pages/${name}`), 'utf8');
  bundles.set(name, text);
  return text;
}

/** Nothing may be fetched, and only the page's own script may run. */
function policy(script: string | undefined): string {
  const rules = ["default-src 'none'", "style-src 'unsafe-inline'"];
  if (script)
    rules.push(`script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`);
  return rules.join('; ');
}

/** One file that needs, and is allowed, nothing from outside itself. It is light, like paper. */
export function renderPage({ title, style, script, body }: Page): string {
  const code = script && bundle(script);
  const page = (
    <html lang="en" data-theme="light">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        {/* An iPhone would make a link of any text that looks like a number. */}
        <meta name="format-detection" content="telephone=no" />
        <meta http-equiv="Content-Security-Policy" content={policy(code)} />
        <title>{title}</title>
        <style dangerouslySetInnerHTML={{ __html: bundle(style) }} />
      </head>
      <body>
        {body}
        {code && <script dangerouslySetInnerHTML={{ __html: code }} />}
      </body>
    </html>
  );
  return `<!doctype html>\n${renderMarkup(page)}`;
}
