import { Fragment, type JSX } from 'preact';
import type { PlannedStop } from '../../plan-fields.ts';

type Amounts = PlannedStop['delivers'];

export const isAny = (amounts: Amounts): boolean => Object.values(amounts).some(Boolean);

export const dimensionName = (dimension: string): string =>
  dimension === 'demand' ? 'load' : dimension;

/** Such as "weight 40 / volume 2", or just "40" where the only measure has no name. */
export function Figures({ of }: { of: Amounts }): JSX.Element {
  const entries = Object.entries(of);
  const named = entries.length > 1 || entries[0][0] !== 'demand';
  return (
    <>
      {entries.map(([name, amount], at) => (
        <Fragment key={name}>
          {at > 0 && ' / '}
          {named && <span class="label">{dimensionName(name)}&nbsp;</span>}
          {amount}
        </Fragment>
      ))}
    </>
  );
}
