import type { AddressInfo } from 'node:net';
import swagger from '@fastify/swagger';
import { type FastifyError, fastify } from 'fastify';
import { jsonSchemaTransform, validatorCompiler } from 'fastify-type-provider-zod';
import type { Connection } from '../connection/connection.ts';
import { VERSION } from '../package/version.ts';
import { InputError, NotFound } from '../problem/input-error.ts';
import { type Access, checkAccess, foreignness, isSignedIn } from './access.ts';
import type { Api } from './api.ts';
import { campaignRoutes } from './routes/campaigns.ts';
import { dashboardRoutes } from './routes/dashboard.ts';
import { historyRoutes } from './routes/history.ts';
import { planRoutes } from './routes/plans.ts';
import { storedPlanRoutes } from './routes/stored-plans.ts';

export interface ServerOptions extends Access {
  port: number;
  /** Only the operator names a server to call or a file to read; no request can. */
  osrm?: string;
  map?: string;
  addresses?: string;
}

/** For a route with no uploads. */
const BODY_BYTES = 2 ** 16;

const HEADERS = {
  // Observable Plot styles its charts inline.
  'content-security-policy':
    "default-src 'self'; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'; base-uri 'none'; form-action 'self'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cache-control': 'no-store',
};

export async function startServer(
  connection: Connection,
  options: ServerOptions,
): Promise<{ url: string; close(): Promise<void> }> {
  checkAccess(options);
  const app: Api = fastify({
    bodyLimit: BODY_BYTES,
    forceCloseConnections: true,
    requestTimeout: 120_000,
    routerOptions: { maxParamLength: 2400 },
  }).withTypeProvider();
  app.removeContentTypeParser('text/plain');
  app.setValidatorCompiler(validatorCompiler);
  app.setSerializerCompiler(() => (data) => JSON.stringify(data));
  await app.register(swagger, {
    transform: jsonSchemaTransform,
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Gannet', version: VERSION },
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
      security: options.token ? [{ token: [] }] : [],
    },
  });

  // Before any body is read. A route needs the token unless it says otherwise.
  app.addHook('onRequest', async (request, reply) => {
    reply.headers(HEADERS);
    const foreign = foreignness(request, options);
    if (foreign) return reply.code(403).send({ error: foreign });
    if (request.routeOptions.config.public || isSignedIn(request, options)) return undefined;
    return reply
      .code(401)
      .header('www-authenticate', 'Bearer')
      .send({ error: 'send the token as "Authorization: Bearer TOKEN"' });
  });
  app.setNotFoundHandler((_, reply) =>
    reply.code(404).send({ error: 'there is no such route; /openapi.json lists them' }),
  );
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const status =
      error instanceof NotFound
        ? 404
        : error instanceof InputError
          ? 400
          : (error.statusCode ?? 500);
    if (status >= 500)
      connection.log.error({ error, route: request.routeOptions.url }, 'request failed');
    const own = {
      413: `the request is past the limit of ${request.routeOptions.bodyLimit / 2 ** 20} MB; split it, or use the command line`,
      500: 'the server failed; its log says why',
    }[Math.min(500, status)];
    return reply.code(status).send({ error: own ?? error.message });
  });

  campaignRoutes(app, connection);
  planRoutes(app, connection, options);
  storedPlanRoutes(app, connection);
  historyRoutes(app, connection);
  dashboardRoutes(app, connection, options);
  app.get('/openapi.json', { schema: { hide: true } }, () => app.swagger());

  const { host, port } = options;
  await app.listen({ host, port }).catch((error: NodeJS.ErrnoException) => {
    throw error.syscall
      ? new InputError(
          `cannot listen on ${host}:${port} (${error.code}); give another --port or --host`,
        )
      : error;
  });
  const url = `http://${host.includes(':') ? `[${host}]` : host}:${(app.server.address() as AddressInfo).port}`;
  return { url, close: () => app.close() };
}
