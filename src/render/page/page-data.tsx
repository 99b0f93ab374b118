import type { JSX } from 'preact';

/** JSON for the page's script. With no < in it, no name can close the element or open a comment. */
export function PageData({ id, value }: { id: string; value: object | string }): JSX.Element {
  const json = JSON.stringify(value).replaceAll('<', '\\u003c');
  return <script id={id} type="application/json" dangerouslySetInnerHTML={{ __html: json }} />;
}
