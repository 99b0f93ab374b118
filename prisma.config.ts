import { defineConfig } from 'prisma/config';

// Generating the client never runs the schema engine, but downloads it unless a path is given.
if (process.argv.includes('generate')) process.env.PRISMA_SCHEMA_ENGINE_BINARY ??= process.execPath;

// Only developers run the Prisma command line; Gannet applies the migrations itself.
export default defineConfig({
  schema: 'prisma/schema.prisma',
  migrations: { path: 'prisma/migrations' },
  datasource: { url: process.env.DATABASE_URL ?? 'postgresql://localhost/gannet' },
});
