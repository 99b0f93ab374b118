import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Recogniser } from '../../render/files/authorship.ts';
import type { OutFile } from '../../render/files/write-files.ts';
import { addressKey } from '../addresses/address-key.ts';
import type { AddressMatch } from '../addresses/address-match.ts';
import { addressTable } from '../addresses/address-table.ts';
import { readKnownAddresses } from '../addresses/known-addresses.ts';
import { excelCsv } from './plan-files.ts';
import { RECOGNISERS } from './recognise-plan-files.ts';

export const ADDRESSES = 'addresses.csv';

/** A planner corrects addresses.csv where it lies, so the positions that it has already are kept. */
export async function addressesFile(matches: AddressMatch[], folder: string): Promise<OutFile> {
  const file = join(folder, ADDRESSES);
  const earlier =
    existsSync(file) && statSync(file).isFile()
      ? await readKnownAddresses(file).catch(() => undefined)
      : undefined;
  const tonight = new Set(matches.map(addressKey));
  const current = matches.map((match) => {
    const kept = earlier?.get(addressKey(match));
    return kept && kept.matched === '' && match.match !== 'given' ? { ...match, ...kept } : match;
  });
  const others = [...(earlier ?? [])].flatMap(([key, kept]): AddressMatch[] =>
    tonight.has(key) ? [] : [{ ...kept, role: 'order', id: 'of an earlier plan' }],
  );
  // One that cannot be read has corrections in it, with a slip among them.
  const recognise: Recogniser = (bytes, recorded) => {
    const authorship = RECOGNISERS[ADDRESSES](bytes, recorded);
    return authorship === 'intact' && !earlier ? 'edited' : authorship;
  };
  const content = excelCsv(addressTable([...current, ...others]));
  return { folder, name: ADDRESSES, recognise, content };
}
