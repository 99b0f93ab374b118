import { join } from 'node:path';
import { InputError } from '../../problem/input-error.ts';
import { obstacleAt } from '../../render/files/judge-file.ts';
import { writeFiles } from '../../render/files/write-files.ts';
import { makeOutFolder, type WriteOptions } from '../../render/out-folder.ts';

export const TEMPLATE_SHEETS = {
  'orders.csv': `id,name,address,lat,lon,demand,service_minutes,window_start,window_end,priority,skills,depot,date,type,collect_demand,available_from,vehicle,carrier_cost
A-001,First shop,1 North Street,52.1010,5.1060,40,10,08:00,12:00,1,,,,,10,,,
A-002,Second shop,2 East Street,52.0850,5.1420,25.5,5,,,,chilled,,,,,,,
A-003,Third shop,3 South Street,52.0660,5.1130,60,15,13:00,16:00,,,,,pickup,,,,
`,
  'fleet.csv': `id,count,capacity,depot,depot_lat,depot_lon,shift_start,shift_end,max_km,fixed_cost,cost_per_km,speed_kmh,skills,return_to_depot,break_minutes,break_start,break_end,cost_per_hour,max_hours,max_stops,reload_minutes
van,2,100,main,52.1100,5.0600,07:30,17:00,200,60,0.4,35,chilled,yes,30,11:30,13:30,20,9,,15
`,
};

/** Writes starter sheets with the common columns, and returns their paths. They are the user's from then on. */
export function writeTemplate(folder: string, { force }: WriteOptions = {}): string[] {
  makeOutFolder(folder);
  const files = Object.keys(TEMPLATE_SHEETS).map((name) => join(folder, name));
  const file = files.find((each) => obstacleAt(each) !== 'none');
  if (file && !force)
    throw new InputError(
      'this file exists already; give --out another folder, or replace it with --force',
      { file },
    );
  writeFiles(
    Object.entries(TEMPLATE_SHEETS).map(([name, content]) => ({
      folder,
      name,
      content,
      recognise: () => 'foreign',
      unlisted: true,
    })),
    { force },
  );
  return files;
}
