import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { inject, onTestFinished } from 'vitest';
import { LocalRedis } from '../../bench/local-redis.ts';
import { newFolder } from './files.ts';
import { gannetWith } from './gannet.ts';

export async function query(url, text, values) {
  const client = new pg.Client(url);
  client.on('error', () => {});
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

export async function newDatabase() {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await query(inject('postgresUrl'), `CREATE DATABASE ${name}`);
  return inject('postgresUrl').replace('/postgres?', `/${name}?`);
}

export async function newRedis(options) {
  const redis = await LocalRedis.start(newFolder(), options);
  onTestFinished(() => redis.kill());
  return redis;
}

/** A fresh database, a Redis if the backend asks for one, and a command that uses them. */
export async function newCluster(backend, settings = {}) {
  const url = await newDatabase();
  const redis = backend === 'redis' ? await newRedis() : undefined;
  const gannet = gannetWith({ DATABASE_URL: url, REDIS_URL: redis?.url ?? '', ...settings });
  return { gannet, redis, url, sql: (text, values) => query(url, text, values) };
}
