import * as z from 'zod';
import type { Connection } from '../../connection/connection.ts';
import { PLAN_DEFAULTS } from '../../planning/defaults.ts';
import { type PlanRequest, preparePlans } from '../../planning/prepare-plans.ts';
import { previewPlans } from '../../planning/preview.ts';
import { sheetChoices } from '../../planning/sheets/choices.ts';
import {
  matrixObject,
  orderObject,
  ownStopObject,
  vehicleObject,
} from '../../planning/sheets/objects.ts';
import { submit } from '../../producer/submit.ts';
import { design } from '../../research/design/design.ts';
import { configure } from '../../solvers/configuration.ts';
import type { Api } from '../api.ts';
import { asCommand, receipt, refusal, word } from '../schemas.ts';
import { isUpload, UPLOAD_BYTES, type Upload, uploadOr, withUploads } from '../uploads.ts';

const request = design.pick({ name: true, tags: true, seed: true }).extend({
  orders: uploadOr(z.array(orderObject).min(1)),
  fleet: uploadOr(z.array(vehicleObject).min(1)),
  matrix: uploadOr(matrixObject).optional(),
  timeMatrix: uploadOr(matrixObject).optional(),
  ownRoutes: uploadOr(z.array(ownStopObject).min(1)).optional(),
  balance: z.enum(['hours', 'stops']).optional(),
  margin: z.number().min(0).max(1e6).optional(),
  timeLimit: z.number().positive().max(86_400).optional(),
  deadline: word.optional(),
  timeZone: word.optional(),
  trials: z.int().min(1).max(1000).optional(),
  cooperate: z.boolean().optional(),
  ...sheetChoices,
  detour: z.number().min(0.01).max(100).default(PLAN_DEFAULTS.detour),
  speed: z.number().min(0.01).max(1000).default(PLAN_DEFAULTS.speed),
});

const texts = z.array(z.string());
const findings = z.object({
  errors: texts,
  notes: texts.describe('The warnings, and what else was passed over'),
  warnings: texts,
});
const preview = findings.extend({
  sheets: z.array(asCommand('plan --dry-run')),
  days: z.array(asCommand('plan --dry-run')),
});

export function planRoutes(
  app: Api,
  connection: Connection,
  { osrm, map, addresses }: Pick<PlanRequest, 'osrm' | 'map' | 'addresses'>,
): void {
  const { home } = connection;

  /** Does the work on private copies of the uploads, whose paths its messages then lose. */
  const withRequest = <Result>(
    { timeLimit, decimalMark, ...body }: z.output<typeof request>,
    work: (asked: PlanRequest, hidePaths: (message: string) => string) => Promise<Result>,
  ): Promise<Result> =>
    withUploads(({ save, hidePaths }) => {
      const saved = <Given extends object>(given: Upload | Given): string | Given =>
        isUpload(given) ? save(given) : given;
      const [matrix, timeMatrix] = [body.matrix, body.timeMatrix].map(
        (given) => given && saved(given),
      );
      const asked: PlanRequest = {
        ...PLAN_DEFAULTS,
        ...body,
        orders: saved(body.orders),
        fleet: saved(body.fleet),
        matrix,
        timeMatrix,
        ownRoutes: body.ownRoutes && saved(body.ownRoutes),
        addresses,
        ...(matrix ? {} : { osrm, map }),
        decimalMark: decimalMark && (decimalMark === 'point' ? '.' : ','),
        configuration: configure(PLAN_DEFAULTS.algorithm, {}, { timeLimit }),
      };
      return work(asked, hidePaths);
    });

  app.post(
    '/api/plans/check',
    {
      bodyLimit: UPLOAD_BYTES,
      schema: {
        summary: 'Show how the sheets are read and what is wrong with them, and store nothing',
        body: request,
        response: { 200: preview, ...refusal },
      },
    },
    ({ body }) =>
      withRequest(body, async (asked, hidePaths) => {
        const { errors, notes, warnings, ...read } = await previewPlans(asked, { home });
        return { ...read, errors: errors.map(hidePaths), notes: [...warnings, ...notes], warnings };
      }),
  );

  app.post(
    '/api/plans',
    {
      bodyLimit: UPLOAD_BYTES,
      schema: {
        summary: 'Plan a day, from sheets or from objects',
        body: request,
        response: { 201: receipt.extend(findings.shape), ...refusal },
      },
    },
    async ({ body }, reply) => {
      const { campaign, faults, notes, warnings } = await withRequest(
        body,
        async (asked, hidePaths) => {
          const prepared = await preparePlans(asked, { home, now: new Date() });
          return {
            ...prepared,
            faults: prepared.faults.flatMap((fault) => hidePaths(fault).split('\n')),
          };
        },
      );
      return reply.code(201).send({
        ...(await submit(connection, { ...campaign, attended: true })),
        errors: faults,
        notes: [...warnings, ...notes],
        warnings,
      });
    },
  );
}
