// Links that lead to a position. The page's script shares this file.

/** Six decimals, and never an exponent. */
export const positionText = ({ lat, lon }: { lat: number; lon: number }): string =>
  `${lat.toFixed(6)},${lon.toFixed(6)}`;

/**
 * Android lets its owner choose the app for geo:, which an iPhone does not know. Without a script
 * the device is unknown, and Google's link opens on both.
 */
export function navigationLink(position: string, userAgent = ''): string {
  if (/Android/.test(userAgent)) return `geo:${position}?q=${position}`;
  if (/iPhone|iPad|Macintosh/.test(userAgent)) return `https://maps.apple.com/?daddr=${position}`;
  return `https://www.google.com/maps/dir/?api=1&destination=${position}`;
}
