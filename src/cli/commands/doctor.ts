import { defineCommand } from '../command.ts';
import { EXIT } from '../exit-codes.ts';
import { type FormatFlags, formatOption } from '../flags/output.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';

export const doctor = defineCommand({
  name: 'doctor',
  description: "check the connections, the migrations and the servers' settings",
  examples: ['--redis-url redis://127.0.0.1:6379'],
  options: [formatOption, ...serverOptions],
}).action(async (flags: FormatFlags & ServerFlags) => {
  const { tabulate } = await import('../../render/table.ts');
  const { diagnose } = await import('../../connection/doctor/diagnose.ts');
  const { readSettings } = await import('../../connection/settings.ts');
  const { print } = await import('../print/print.ts');
  const findings = await diagnose(readSettings(flags));
  const table = tabulate(
    [
      { title: 'Check', field: 'check' },
      { title: 'Status', field: 'status' },
      { title: 'Detail', field: 'detail' },
    ],
    findings,
  );
  print(flags, { json: findings, table });
  if (findings.some(({ status }) => status === 'failed')) process.exitCode = EXIT.failed;
});
