import { expect, test } from 'vitest';
import { checkRedisUrl, parseRedisUrl } from '../../src/connection/queue/redis-url.ts';
import { redact } from '../../src/connection/secrets.ts';
import { InputError } from '../../src/problem/input-error.ts';

test.each(['redis://', 'redis://cache/2?family=6', 'rediss://me:p@ss@[::1]:6380', 'REDIS://a/'])(
  '%s is one server',
  (url) => expect(parseRedisUrl(url)).toMatchObject({ kind: 'server', url }),
);

test("a Sentinel URL gives each side's login, and both passwords are guarded", () => {
  const url = 'rediss+sentinel://me:da%2Fta-1@a,[::1]:5000/main/3?sentinel_password=wat%26ch-2';
  expect(parseRedisUrl(url)).toEqual({
    kind: 'sentinel',
    endpoints: [
      { host: 'a', port: 26379 },
      { host: '::1', port: 5000 },
    ],
    tls: true,
    login: { username: 'me', password: 'da/ta-1' },
    master: 'main',
    db: 3,
    sentinelLogin: { password: 'wat&ch-2' },
  });
  expect(redact('da/ta-1 da%2Fta-1 wat&ch-2 wat%26ch-2')).toBe('*** *** *** ***');
});

test.each([
  ['http://:s3cret@a', 'not a URL like redis://'],
  ['redis://:s3cret#x@a', 'percent-encode'],
  ['redis://:12/s3cret@a', 'percent-encode'],
  ['redis://:s3cret%@a', 'percent-encode'],
  ['redis+cluster://me:1?s3cret@a', 'percent-encode'],
  ['redis://:s3cret@a:1,b:2', 'several hosts; write redis+cluster://'],
  ['redis://:s3cret@a/queue', "a database's number"],
  ['redis+cluster://:s3cret@a:1,b:2/1', 'a cluster has only 0'],
  ['redis+cluster://:s3cret@a:1,', 'not a URL like redis+cluster://'],
  ['redis+sentinel://:s3cret@a:1,b:2', "lacks the master's name"],
  ['redis+sentinel://a/main?sentinelPassword=s3cret', 'did you mean "sentinel_password"'],
])('%s is refused, without its password', (url, words) => {
  expect(() => checkRedisUrl(url)).toThrow(InputError);
  expect(() => checkRedisUrl(url)).toThrow(words);
  expect(() => checkRedisUrl(url)).not.toThrow('s3cret');
});
