import * as z from 'zod';
import type { Connection } from '../../connection/connection.ts';
import { boardOf } from '../../planning/editing/board.ts';
import { onlyVehicles } from '../../planning/editing/board-changes.ts';
import { BrokenRules, EditConflict } from '../../planning/editing/edit-errors.ts';
import { editPlan, listVersions } from '../../planning/editing/edit-plan.ts';
import { editOptions, planEdits } from '../../planning/editing/edit-schema.ts';
import { solveApart } from '../../worker/solve-apart.ts';
import type { Api } from '../api.ts';
import { type PlanReader, planParams, versionQuery } from '../plan-reader.ts';
import { asCommand, refusal } from '../schemas.ts';

/** Enough for every route of the largest day. */
const EDIT_BYTES = 2 ** 22;

const exceptions = z.array(z.unknown()).describe("As a plan's `exceptions`");
const board = z.object({
  plan: asCommand('plan'),
  current: z.int().describe("The plan's current version"),
  can_undo: z.boolean(),
  changes: z.array(z.string()),
  added: exceptions,
  untraced: z.boolean(),
  vehicles: z.array(z.unknown()).describe("Each vehicle's lock, and its day for a timeline"),
  waiting: z.array(z.unknown()).describe('The orders that no vehicle drives'),
});

export function versionRoutes(app: Api, { db }: Connection, reader: PlanReader): void {
  app.get(
    '/api/campaigns/:campaign/plans/:plan/board',
    {
      schema: {
        summary: 'A version of a plan, with what an editor shows of it',
        params: planParams,
        querystring: versionQuery,
        response: { 200: board, ...refusal },
      },
    },
    async (asked) => boardOf(db, ...(await reader.traced(asked))),
  );

  app.get(
    '/api/campaigns/:campaign/plans/:plan/versions',
    {
      schema: {
        summary: "A plan's versions, oldest first",
        params: planParams,
        response: { 200: z.object({ versions: z.array(asCommand('versions')) }), ...refusal },
      },
    },
    async ({ params }) => ({ versions: await listVersions(db, await reader.open(params)) }),
  );

  app.post(
    '/api/campaigns/:campaign/plans/:plan/versions',
    {
      bodyLimit: EDIT_BYTES,
      schema: {
        summary: 'Edit a version of a plan, which makes a new one',
        params: planParams,
        body: editOptions.extend({
          edits: planEdits,
          changedOnly: z
            .boolean()
            .optional()
            .describe('Answer with only the vehicles and routes that have changed'),
        }),
        response: {
          200: board.describe('Nothing was stored, as this was a dry run or changed nothing'),
          201: board,
          409: z
            .object({ error: z.string(), current: z.int(), kept: z.int() })
            .describe('Someone else came first, and the edit is set aside as version `kept`'),
          422: z
            .object({ error: z.string(), exceptions })
            .describe('It breaks rules, and is kept only with `acceptExceptions`'),
          ...refusal,
        },
      },
    },
    async ({ params, body: { edits, changedOnly, ...options } }, reply) => {
      const stored = await reader.open(params);
      try {
        const edited = await editPlan(db, stored, edits, { ...options, solve: solveApart });
        const whole = await boardOf(db, stored, edited.version);
        const answer = changedOnly ? onlyVehicles(whole, edited.touched) : whole;
        return reply.code(edited.stored ? 201 : 200).send({ ...answer, added: edited.added });
      } catch (error) {
        if (error instanceof BrokenRules)
          return reply.code(422).send({ error: error.message, exceptions: error.exceptions });
        if (!(error instanceof EditConflict)) throw error;
        const { message, current, kept } = error;
        return reply.code(409).send({ error: message, current, kept });
      }
    },
  );
}
