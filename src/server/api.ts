import type {
  FastifyBaseLogger,
  FastifyInstance,
  FastifyReply,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { fileStem } from '../render/out-folder.ts';

export type Api = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

declare module 'fastify' {
  interface FastifyContextConfig {
    /** It holds no data, so it needs no token. */
    public?: boolean;
  }
}

const TYPES: Record<string, string> = {
  csv: 'text/csv; charset=utf-8',
  geojson: 'application/geo+json',
  html: 'text/html; charset=utf-8',
  json: 'application/json',
  sol: 'text/plain; charset=utf-8',
  svg: 'image/svg+xml',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

/** As a download, so that users' text never becomes a page of this origin. */
export function sendFile(
  reply: FastifyReply,
  name: string,
  content: string | Buffer,
): FastifyReply {
  const dot = name.lastIndexOf('.');
  const safe = encodeURIComponent(fileStem(name.slice(0, dot)) + name.slice(dot));
  return reply
    .type(TYPES[name.slice(dot + 1)])
    .header('content-disposition', `attachment; filename*=UTF-8''${safe}`)
    .send(content);
}
