import type { JSX } from 'preact';
import { capitalised, plural } from '../../../problem/messages.ts';
import { tidy } from '../../../problem/problem.ts';
import { total } from '../../figures.ts';
import type { PlannedRoute } from '../../plan-fields.ts';
import { dimensionName } from './amounts.tsx';
import type { Call } from './calls.ts';

interface TripProps {
  title: string;
  calls: Call[];
  dimensions: string[];
  owner: string;
}

function Trip({ title, calls, dimensions, owner }: TripProps): JSX.Element {
  const loaded = calls
    .filter(({ stop, shipment }) => stop.action === 'delivery' && !shipment)
    .toReversed();
  if (loaded.length === 0) return <p class="trip">{title}: nothing is loaded at the depot.</p>;
  const measures = dimensions.filter((name) => loaded.some(({ stop }) => stop.delivers[name]));
  const figures = (of: Call[]): JSX.Element[] =>
    measures.map((name) => (
      <td key={name} class="figure">
        {tidy(total(of, ({ stop }) => stop.delivers[name]))}
      </td>
    ));
  return (
    <table>
      <thead>
        <tr>
          <td class="trip" colSpan={measures.length + 3}>
            {title} <span class="owner">{owner}</span>
          </td>
        </tr>
        <tr>
          <th>Stop</th>
          <th>Order</th>
          {measures.map((name) => (
            <th key={name} class="figure">
              {capitalised(dimensionName(name))}
            </th>
          ))}
          <th class="box">Loaded</th>
        </tr>
      </thead>
      <tbody>
        {loaded.map((call) => (
          <tr key={call.key}>
            <td class="number">{call.number}</td>
            <td class="order">
              <strong>{call.stop.id}</strong> <bdi>{call.stop.name}</bdi>
              {call.split && <small> part of a split order</small>}
            </td>
            {figures([call])}
            <td class="box" />
          </tr>
        ))}
        <tr class="total">
          <td />
          <td>{plural(loaded.length, 'order')}</td>
          {figures(loaded)}
          <td />
        </tr>
      </tbody>
    </table>
  );
}

/** What goes on board at the depot for each trip, in the order that leaves the first stop by the door. */
export function LoadingList({
  route,
  calls,
  ...shared
}: Omit<TripProps, 'title'> & { route: PlannedRoute }): JSX.Element {
  const departures = [route.start, ...route.reloads.map(({ departure }) => departure)];
  return (
    <>
      {departures.map((time, at) => (
        <Trip
          key={at}
          title={`Trip ${at + 1}, leaving at ${time}`}
          calls={calls.filter(({ stop }) => stop.trip === at + 1)}
          {...shared}
        />
      ))}
    </>
  );
}
