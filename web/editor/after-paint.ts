// An edit's new times are painted first. What is slow to draw follows a frame later.
import { useEffect, useState } from 'preact/hooks';

/** Once the second frame begins, the first has been painted. A hidden page paints nothing. */
export const nextPaint = (): Promise<void> =>
  new Promise((resolve) =>
    document.hidden
      ? resolve()
      : requestAnimationFrame(() => requestAnimationFrame(() => resolve())),
  );

/** The value as it was before the last paint. */
export function useLagging<Value>(value: Value): Value {
  const [late, setLate] = useState(value);
  useEffect(() => {
    let current = true;
    void nextPaint().then(() => current && setLate(value));
    return () => {
      current = false;
    };
  }, [value]);
  return late;
}
