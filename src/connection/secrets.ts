const passwords = new Set<string>();

/** Not `URL`, which takes neither several hosts nor a user without a host. */
const URL_PARTS = /^[^/]*\/\/(?:[^:/?#]*(?::([^/?#]*))?@)?([^/?#]*)[^?#]*(\?[^#]*)?/;

/** Notes a password, so that `redact` hides it wherever a library quotes it. */
export function guardSecret(secret: string | undefined): void {
  // Hiding every "1" or "db" would garble the text, and give the password away.
  if (secret && secret.length >= 4) passwords.add(secret);
}

export function guardPassword(url: string | undefined): void {
  const [, password = '', , query] = URL_PARTS.exec(url ?? '') ?? [];
  guardSecret(password);
  guardSecret(percentDecoded(password));
  for (const [name, value] of new URLSearchParams(query))
    if (name.endsWith('password')) guardSecret(value);
}

/** A stray % stands for itself. */
export function percentDecoded(text: string): string {
  return new URLSearchParams(`p=${text.replace(/[+&]/g, encodeURIComponent)}`).get('p') ?? '';
}

export function redact(text: string): string {
  let clean = text.replace(/(:\/\/[^\s:/@]*:)[^\s/]*@/g, '$1***@');
  for (const password of passwords) clean = clean.replaceAll(password, '***');
  return clean;
}

/** An error as one line without secrets. Its other fields can hold whole commands, AUTH included. */
export function describeError(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return describeError(error.errors[0]);
  const text = error instanceof Error ? error.message : String(error);
  return redact(text.trim().replace(/\s*\n\s*/g, ' '));
}

/** The server's address alone. */
export function addressOf(url: string): string {
  const [, , hosts, query] = URL_PARTS.exec(url) ?? [];
  return new URLSearchParams(query).get('host') ?? (hosts || 'its socket');
}
