import { request } from 'node:http';
import { eventually } from './gannet.ts';

/** Starts `gannet serve` on a free loopback port. `ask` can send any header, which fetch cannot. */
export async function serve(gannet, ...flags) {
  const server = gannet.start('serve', '--port', 0, ...flags);
  await eventually(() => server.output.stdout.includes('\n') || server.child.exitCode !== null);
  if (server.child.exitCode !== null) throw new Error(server.output.stderr);
  const url = server.output.stdout.trim();
  const ask = (path, { json, method = json ? 'POST' : 'GET', headers = {} } = {}) =>
    new Promise((resolve, reject) => {
      const typed = json ? { 'content-type': 'application/json', ...headers } : headers;
      request(url + path, { method, headers: typed, agent: false }, async (response) => {
        const text = Buffer.concat(await response.toArray()).toString();
        const body =
          /json/.test(response.headers['content-type']) && text ? JSON.parse(text) : text;
        resolve({ status: response.statusCode, headers: response.headers, body });
      })
        .on('error', reject)
        .end(json && JSON.stringify(json));
    });
  return { ...server, url, ask };
}
