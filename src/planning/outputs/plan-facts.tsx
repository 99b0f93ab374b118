import type { JSX } from 'preact';
import { Facts } from '../../render/components/facts.tsx';
import type { Plan } from '../plan-fields.ts';
import { summarise } from './tables.ts';

export function PlanFacts({ plan }: { plan: Plan }): JSX.Element {
  const { vehicles, served, unassigned, distance_km, hours, cost, by_carrier, wait_hours } =
    summarise(plan);
  return (
    <Facts
      facts={{
        Vehicles: vehicles,
        'Orders served': served,
        ...(by_carrier > 0 && { 'By carrier': by_carrier }),
        Unassigned: unassigned,
        ...(plan.exceptions.length > 0 && { Exceptions: plan.exceptions.length }),
        Kilometres: distance_km.toFixed(1),
        Hours: hours.toFixed(1),
        'Hours waiting': wait_hours.toFixed(1),
        Cost: cost.toFixed(2),
      }}
    />
  );
}
