import { InputError } from '../problem/input-error.ts';

function parseValue(text: string): string | number | boolean {
  if (text === 'true' || text === 'false') return text === 'true';
  return text !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** name=value, as it follows this flag. */
export function parseSetting(setting: string, flag: string): [string, unknown] {
  const match = /^\s*([^=\s]+)\s*=(.*)$/s.exec(setting);
  if (!match) throw new InputError(`${flag} ${setting} has no value; write ${flag} name=value`);
  return [match[1], parseValue(match[2].trim())];
}
