/** The files of a plan that people ask for, the most wanted first. */
export const PLAN_DOWNLOADS = {
  'drivers.html': 'Driver sheets',
  'plan.xlsx': 'Workbook',
  'stops.csv': 'CSV',
  'map.html': 'Offline map',
  'routes.geojson': 'GeoJSON',
};
