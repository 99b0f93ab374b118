import { InvalidArgumentError, Option } from 'commander';
import { PLAN_DEFAULTS } from '../../planning/defaults.ts';
import type { PlanRequest } from '../../planning/prepare-plans.ts';
import { TIME_FORMATS } from '../../planning/sheets/cells/time-format.ts';
import { cooperateOption, priorityOption, tagOption } from './campaign.ts';
import { forceOption } from './output.ts';
import { type InstanceFlags, type SolverFlags, searchOptions } from './solver.ts';
import { notNegative, oneOf, positiveNumber, repeated, wholeNumber } from './values.ts';

type AsRequested = Omit<
  PlanRequest,
  'orders' | 'fleet' | 'configuration' | 'columns' | 'ignoreColumns' | 'decimalMark'
>;

export interface PlanFlags extends Omit<SolverFlags, keyof InstanceFlags>, AsRequested {
  fleet?: string;
  tag?: string[];
  ignoreColumn?: string[];
  column?: Record<string, string>;
  decimalMark?: 'point' | 'comma';
}

function webAddress(text: string): string {
  if (URL.canParse(text) && /^https?:$/.test(new URL(text).protocol)) return text;
  throw new InvalidArgumentError('Give an address that starts with http:// or https://.');
}

function encodingName(text: string): string {
  try {
    return new TextDecoder(text).encoding;
  } catch {
    throw new InvalidArgumentError('Name an encoding such as windows-1250, gbk or shift_jis.');
  }
}

function addColumn(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, header] = /^\s*([^=]+?)\s*=(.+)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write name=header, such as "demand=Crates".');
  return { ...earlier, [name.toLowerCase()]: header };
}

const inGroup = (title: string, options: Option[]): Option[] =>
  options.map((option) => option.helpGroup(title));

export const osrmOption = new Option(
  '--osrm <url>',
  'road distances and times from this OSRM server',
).argParser(webAddress);

export const mapOption = new Option(
  '--map <extract>',
  'roads, addresses and streets from this OpenStreetMap file (.osm.pbf)',
).conflicts(['osrm', 'matrix']);

export const addressesOption = new Option(
  '--addresses <sheet>',
  "positions from an earlier plan's addresses.csv, as you corrected it",
);

export const planOptions = [
  new Option(
    '--fleet <sheet>',
    'the vehicles; or a folder with a sheet named as each order sheet is',
  ),
  new Option(
    '--depot <place>',
    'where the vehicles start, as lat,lon or an address, if their sheet does not say',
  ),
  new Option('--out <folder>', 'write the map, driver sheets and tables here'),
  forceOption,
  new Option('--deadline <time>', 'deliver by then: 05:30, 2027-01-31T05:30 or +90m'),
  new Option('--time-zone <zone>', "such as Europe/Lisbon (default: this machine's)"),
  new Option('--webhook <url>', 'post a summary here at the end').argParser(webAddress),
  new Option(
    '--warm-start <plan>',
    'begin from an earlier plan.json, or the folder that --out wrote',
  ),
  new Option(
    '--keep-drivers',
    'with --warm-start, leave each order with its vehicle if it still fits',
  ),
  new Option(
    '--own-routes <sheet>',
    'cost your own routes (vehicle and order, in sequence) beside the plan',
  ),
  oneOf(new Option('--balance <work>', 'use every vehicle, and even out their work'), [
    'hours',
    'stops',
  ]),
  new Option(
    '--margin <minutes>',
    'plan each arrival this long before its window closes',
  ).argParser(notNegative),
  ...inGroup('Sheets:', [
    new Option(
      '--column <name=header>',
      'say which header holds a column, or - for none; may be repeated',
    ).argParser(addColumn),
    new Option(
      '--ignore-column <header>',
      'pass over this column without a warning; may be repeated',
    ).argParser(repeated),
    new Option('--sheet <name>', "the workbook's tab of orders (default: each visible one)"),
    new Option('--fleet-sheet <name>', "the workbook's tab of vehicles"),
    new Option('--own-routes-sheet <name>', "the workbook's tab of your own routes"),
    oneOf(
      new Option(
        '--time-format <format>',
        'for times like 540: on the clock, or counted from midnight',
      ),
      TIME_FORMATS,
    ),
    oneOf(new Option('--decimal-mark <mark>', 'for numbers like 1,250'), ['point', 'comma']),
    oneOf(new Option('--date-order <order>', 'for dates like 01/02/2027'), ['dmy', 'mdy']),
    new Option(
      '--encoding <name>',
      'of sheets that are not Unicode (default: windows-1252)',
    ).argParser(encodingName),
    addressesOption,
    new Option('--allow-far-stops', 'accept stops that lie far from the others'),
    new Option('--skip-hidden-rows', "leave out a workbook's hidden rows"),
    new Option('--skip-bad-rows', 'leave a bad row unassigned, and plan the others'),
    new Option('--strict', 'plan nothing, and exit 2, if there is any warning'),
  ]),
  ...inGroup('Distances:', [
    mapOption,
    new Option('--detour <factor>', 'road over straight line, for the estimate')
      .argParser(positiveNumber)
      .default(PLAN_DEFAULTS.detour),
    new Option('--speed <km/h>', 'for vehicles without a speed_kmh')
      .argParser(positiveNumber)
      .default(PLAN_DEFAULTS.speed),
    new Option(
      '--matrix <sheet>',
      'your own kilometres, with ids along the top and side',
    ).conflicts('osrm'),
    new Option('--time-matrix <sheet>', 'your own minutes, laid out alike'),
    osrmOption,
    new Option('--max-snap <metres>', 'how far a stop may be from a road')
      .argParser(positiveNumber)
      .default(PLAN_DEFAULTS.maxSnap),
  ]),
  new Option('--algorithm <name>', 'the solver: ruin-recreate, ga-nn or ga-nn+').default(
    PLAN_DEFAULTS.algorithm,
  ),
  new Option('--trials <n>', 'trials of each plan (default: enough for every core)').argParser(
    wholeNumber(1, 1000),
  ),
  cooperateOption,
  new Option('--no-cooperate', 'keep them independent, even with a deadline and slots to spare'),
  priorityOption(PLAN_DEFAULTS.priority),
  tagOption('a word to find the campaign by'),
  ...searchOptions,
];
