const passwords = new Set<string>();

/** Notes the URL's password, so that `redact` hides it wherever a library quotes it. */
export function guardPassword(url: string | undefined): void {
  if (!url || !URL.canParse(url)) return;
  const { password, searchParams } = new URL(url);
  const decoded = new URLSearchParams(`p=${password.replace(/[+&]/g, encodeURIComponent)}`).get(
    'p',
  );
  for (const secret of [password, decoded, searchParams.get('password')]) {
    // Hiding every "1" or "db" would garble the text, and give the password away.
    if (secret && secret.length >= 4) passwords.add(secret);
  }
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
  if (!URL.canParse(url)) return 'its socket';
  const { host, searchParams } = new URL(url);
  return searchParams.get('host') ?? host;
}
