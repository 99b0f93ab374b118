/** What libpq's `options` holds: "-c name=value" or "--name=value", with spaces between. */
export interface StartupOptions {
  /** Sent in SQL, as PgBouncer refuses or drops them at the login. */
  settings: Map<string, string>;
  searchPath?: string[];
  /** Words for a provider's proxy, such as Neon's "endpoint=…", which must be sent at the login. */
  forProxy?: string;
}

export function readStartupOptions(text = ''): StartupOptions {
  const settings = new Map<string, string>();
  const setting = /(?<=^|\s)(?:-c\s*|--)([\w.-]+)=((?:\\.|[^\s\\])*)/g;
  for (const [, name, value] of text.matchAll(setting))
    settings.set(name.toLowerCase().replaceAll('-', '_'), value.replace(/\\(.)/g, '$1'));
  const searchPath = settings
    .get('search_path')
    ?.match(/"[^"]+"|[^\s,"]+/g)
    ?.map((name) => (name.startsWith('"') ? name.slice(1, -1) : name.toLowerCase()));
  settings.delete('search_path');
  return { settings, searchPath, forProxy: text.replace(setting, '').trim() || undefined };
}
