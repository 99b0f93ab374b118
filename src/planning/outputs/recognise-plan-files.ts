// Tells a plan's files from a user's own of the same names.
import { inflateRawSync } from 'node:zlib';
import {
  eitherOf,
  hasColumns,
  isGeoJson,
  isPage,
  opensWith,
  type Recogniser,
} from '../../render/files/authorship.ts';
import { VERSION_TAB } from '../editing/version-tab.ts';
import { isDriverSheet } from './driver/driver-sheets.tsx';

const sheetWith = (columns: string): Recogniser => hasColumns(columns, { mark: '\ufeff' });

/** The fixed part of a zip entry's header, and where its fields lie. */
const ENTRY = { bytes: 30, method: 8, extraLength: 28 };
const TAB_LIST = 'xl/workbook.xml';
const LARGEST_TAB_LIST = 2 ** 20;

/** Only the list of tabs is unpacked, so that a large workbook costs no time. */
function tabNames(zip: Buffer): string[] {
  for (let at = zip.indexOf(TAB_LIST); at >= 0; at = zip.indexOf(TAB_LIST, at + 1)) {
    const entry = at - ENTRY.bytes;
    if (entry < 0 || zip.toString('latin1', entry, entry + 4) !== 'PK\x03\x04') continue;
    const packed = zip.subarray(at + TAB_LIST.length + zip.readUInt16LE(entry + ENTRY.extraLength));
    try {
      const stored = zip.readUInt16LE(entry + ENTRY.method) === 0;
      const xml = stored ? packed : inflateRawSync(packed, { maxOutputLength: LARGEST_TAB_LIST });
      const tabs = xml
        .toString('utf8', 0, LARGEST_TAB_LIST)
        .matchAll(/sheet [^>]*?name="([^"]*)"/g);
      return [...tabs].map(([, name]) => name);
    } catch {
      return [];
    }
  }
  return [];
}

const isWorkbook: Recogniser = (bytes) => {
  const tabs = tabNames(bytes);
  const has = (...names: string[]): boolean => names.every((name) => tabs.includes(name));
  const whole = has('Summary', 'Stops', 'Unassigned');
  if (!whole && !has('Stops', VERSION_TAB)) return 'foreign';
  // A spreadsheet program adds the document's properties when it saves, and drops empty lists of links.
  const unsaved = !bytes.includes('docProps/') && bytes.includes('_rels/sheet3.xml.rels');
  return whole && unsaved ? 'intact' : 'edited';
};

/** A plan's own or a batch's, as one folder may hold either in turn. */
const isSummary = eitherOf(
  sheetWith('vehicle,stops,start,end,distance_km,hours,cost'),
  sheetWith('name,vehicles,served,unassigned,distance_km,hours,cost'),
);

export const isDriverPage: Recogniser = (bytes) =>
  isDriverSheet(bytes.toString()) ? 'intact' : 'foreign';

/** One for each of `PLAN_FILES`. */
export const RECOGNISERS: Record<string, Recogniser> = {
  'summary.csv': isSummary,
  'stops.csv': sheetWith('vehicle,stop,id,name,address,lat,lon,arrival,departure,window'),
  'unassigned.csv': sheetWith('id,name,reason'),
  'exceptions.csv': sheetWith('vehicle,order,stop,rule,by,unit,message'),
  'carrier.csv': sheetWith('id,cost'),
  'comparison.csv': sheetWith('routes,vehicle,vehicles,served,distance_km,hours,cost'),
  'addresses.csv': sheetWith('address,postcode,town,lat,lon,match,matched,warning'),
  'plan.xlsx': isWorkbook,
  'plan.json': opensWith(
    /^\{\n {2}"name": .*\n {2}"date": .*\n {2}"distances": /,
    /"name":.*"date":.*"distances":.*"dimensions":/s,
  ),
  'routes.geojson': isGeoJson,
  'map.html': isPage,
  'drivers.html': isPage,
};
