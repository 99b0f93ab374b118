import { type Field, filledIn } from '../parts/filters.tsx';

export const OPTIONS: Field[] = [
  { name: 'name', label: 'Name of the plan' },
  { name: 'timeLimit', label: 'Seconds to search', type: 'number', hint: 'by the size' },
  {
    name: 'balance',
    label: 'Even out',
    choices: [
      ['', 'Nothing'],
      ['hours', "The drivers' hours"],
      ['stops', "The drivers' stops"],
    ],
  },
  { name: 'margin', label: 'Minutes in hand', type: 'number', hint: '0' },
  {
    name: 'decimalMark',
    label: 'Decimal mark',
    choices: [
      ['', 'Work it out'],
      ['point', 'Point: 1.5'],
      ['comma', 'Comma: 1,5'],
    ],
  },
  {
    name: 'dateOrder',
    label: 'Dates',
    choices: [
      ['', 'Work it out'],
      ['dmy', 'Day first'],
      ['mdy', 'Month first'],
    ],
  },
  {
    name: 'timeFormat',
    label: 'Times like 540',
    choices: [
      ['', 'Work it out'],
      ['clock', 'On the clock: 5:40'],
      ['minutes', 'Minutes after midnight'],
      ['seconds', 'Seconds after midnight'],
      ['hours', 'Decimal hours'],
    ],
  },
  { name: 'depot', label: 'Depot, if the fleet has none', hint: '52.11, 5.06' },
  { name: 'timeZone', label: 'Time zone', hint: 'Europe/Lisbon' },
  { name: 'sheet', label: 'Tab of orders', hint: 'each visible one' },
  { name: 'fleetSheet', label: 'Tab of vehicles' },
  { name: 'ownRoutesSheet', label: 'Tab of your own routes' },
  { name: 'encoding', label: 'Encoding', hint: 'windows-1252' },
  { name: 'columns', label: 'Column headers', hint: 'demand=Crates; id=Ref' },
  {
    name: 'allowFarStops',
    label: 'Far stops',
    choices: [
      ['', 'Report them'],
      ['true', 'Accept them'],
    ],
  },
  {
    name: 'skipBadRows',
    label: 'Bad rows',
    choices: [
      ['', 'Report them'],
      ['true', 'Leave them unassigned'],
    ],
  },
  {
    name: 'skipHiddenRows',
    label: 'Hidden rows',
    choices: [
      ['', 'Plan them'],
      ['true', 'Leave them out'],
    ],
  },
];

const READERS: Record<string, (text: string) => unknown> = {
  timeLimit: Number,
  margin: Number,
  allowFarStops: Boolean,
  skipBadRows: Boolean,
  skipHiddenRows: Boolean,
  columns: (text) =>
    Object.fromEntries(
      text
        .split(';')
        .filter((pair) => pair.trim())
        .map((pair) => pair.split('=').map((part) => part.trim()))
        .map(([name, header = '']) => [name.toLowerCase(), header]),
    ),
};

/** The messages name the command line's flags, and this form has fields for them. */
const FIELD_FOR_FLAG: [RegExp, string][] = [
  [/pass --decimal-mark point or comma/, 'choose the decimal mark under Options'],
  [/pass --date-order dmy or mdy/, 'choose the order of dates under Options'],
  [/pass --allow-far-stops/, 'accept far stops under Options'],
  [/pass --encoding/, 'name its encoding under Options'],
  [
    /--column "(?:fleet\.)?(\w+)=.*" uses it, and --ignore-column .*/,
    'choose $1 for it below, or “Ignore”',
  ],
  [/(pass )?--column "(\w+)=-"/, 'choosing “Ignore” for it below'],
  [/(pass )?--ignore-column ".*?"/, 'choose “Ignore” for it below'],
  [/name yours with --column ".*?"|--column ".*?" names one/, 'choose yours below'],
  [
    /--time-format \w+ confirms that.*|pass --time-format hours/,
    'say what such times are under Options',
  ],
  [/--skip-hidden-rows leaves out/, 'Options can leave out'],
  [/pass --depot LAT,LON/, 'give the depot under Options'],
  [/pass --column "(routes\.\w+)=Your header"/, 'write $1=Your header under Options'],
  [/name it with --own-routes-sheet/, 'name it under Options'],
  [/--(fleet-)?sheet names/, 'Options can name'],
  [/, as with --time-zone .*/, ' under Options'],
];
export const inFormWords = (line: string): string =>
  FIELD_FOR_FLAG.reduce(
    (text, [flag, words]) => text.replace(flag, words),
    line.replace(/^(.*?):(\d+): /, '$1, row $2: '),
  );

export function optionsIn(form: HTMLFormElement): { columns?: Record<string, string> } {
  return Object.fromEntries(
    filledIn(form).map(([name, text]) => [name, (READERS[name] ?? String)(text)]),
  );
}
