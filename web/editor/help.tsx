import type { JSX } from 'preact';
import { Modal } from './modal.tsx';

const HELP = {
  'Drag a stop':
    "Drop it between two stops, on a vehicle's name for the place that costs least, or on the unassigned list.",
  'Arrow keys':
    'Go from stop to stop, and from vehicle to vehicle. Home goes to the vehicle itself, and End to its last stop.',
  'Space or Enter':
    'Pick the stop up. The arrow keys then choose its place, and the same key drops it.',
  B: 'Drop the stop in hand where it costs the chosen vehicle least.',
  Escape: 'Put the stop back, or clear the selection.',
  Delete: 'Unassign the order.',
  L: 'Lock the route up to this stop, or all of it if the vehicle is selected. Press again to unlock.',
  R: 'Add or drop a reload before this stop.',
  O: 'Take the vehicle off the road, or put it back.',
  'Ctrl+Z': 'Undo.',
};

export function HelpDialog({ onClose }: { onClose(): void }): JSX.Element {
  return (
    <Modal kind="sheet" title="Keys and gestures" onClose={onClose}>
      <p class="note">The keys work in the timeline, the list of stops and the unassigned list.</p>
      <dl class="help">
        {Object.entries(HELP).map(([keys, effect]) => (
          <div key={keys}>
            <dt>{keys}</dt>
            <dd>{effect}</dd>
          </div>
        ))}
      </dl>
    </Modal>
  );
}
