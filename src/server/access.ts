// Who may use the server. Without a token, that is this machine's own programs, and no foreign web page.
import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { FastifyRequest } from 'fastify';
import { InputError } from '../problem/input-error.ts';

export interface Access {
  host: string;
  token?: string;
  allowHost?: string[];
}

const SHORTEST_TOKEN = 16;
const COOKIE = 'gannet_session';

const isLoopback = (host: string): boolean =>
  host === 'localhost' || host === '::1' || (isIP(host) === 4 && host.startsWith('127.'));

export function checkAccess({ host, token, allowHost }: Access): void {
  const advice = 'set GANNET_TOKEN to a secret, such as one from "openssl rand -hex 24"';
  if (token === undefined && !isLoopback(host))
    throw new InputError(`other machines could reach ${host}, so it needs a token; ${advice}`);
  if (token === undefined && allowHost)
    throw new InputError(
      `--allow-host lets other machines in through a proxy, so it needs a token; ${advice}`,
    );
  if (token !== undefined && (token.length < SHORTEST_TOKEN || /[^!-~]/.test(token))) {
    throw new InputError(
      `a token needs ${SHORTEST_TOKEN} or more ASCII characters, with no spaces; ${advice}`,
    );
  }
}

const parsed = (url: string): URL | undefined => (URL.canParse(url) ? new URL(url) : undefined);

/** Why a request must come from another site's page; undefined if it need not. */
export function foreignness(
  { headers, method }: FastifyRequest,
  { host, token, allowHost = [] }: Access,
): string | undefined {
  const own = /^[\w.:[\]-]+$/.test(headers.host ?? '')
    ? parsed(`http://${headers.host}`)
    : undefined;
  const name = own?.hostname.replace(/^\[|\]$/g, '') ?? '';
  const allowed = allowHost.map((other) => other.toLowerCase());
  // A page can point its own name at this machine, but it cannot pass for an address.
  const known =
    isLoopback(name) ||
    (token !== undefined &&
      (isIP(name) > 0 || [host, hostname().toLowerCase(), ...allowed].includes(name)));
  if (!known) return 'the server does not go by this Host; add the name with --allow-host';
  const origin = headers.origin === undefined ? own : parsed(headers.origin);
  const followsLink = method === 'GET' && headers['sec-fetch-dest'] === 'document';
  const fromElsewhere = /^(cross|same)-site$/.test(`${headers['sec-fetch-site']}`) && !followsLink;
  if (fromElsewhere || !origin || (origin.host !== own?.host && !allowed.includes(origin.host)))
    return 'requests from other origins are refused';
  return undefined;
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Browsers send a cookie to every port of a host, so it is not the token itself. */
const sessionKey = (token: string): string =>
  createHmac('sha256', token).update(COOKIE).digest('hex');

export function sessionCookie(token: string, secure: boolean): string {
  return `${COOKIE}=${sessionKey(token)}; Path=/; HttpOnly; SameSite=Strict${secure ? '; Secure' : ''}`;
}

export function isSignedIn({ headers }: FastifyRequest, { token }: Access): boolean {
  if (token === undefined) return true;
  const [, bearer = ''] = /^Bearer (.+)$/i.exec(headers.authorization ?? '') ?? [];
  const [, cookie = ''] = new RegExp(`(?:^|; )${COOKIE}=(\\w+)`).exec(headers.cookie ?? '') ?? [];
  return (
    timingSafeEqual(digest(bearer), digest(token)) ||
    timingSafeEqual(digest(cookie), digest(sessionKey(token)))
  );
}
