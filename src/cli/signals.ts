/** Calls `onSignal` for each SIGINT and SIGTERM, with how many there have been. */
export function onStopSignals(onSignal: (signal: NodeJS.Signals, count: number) => void): void {
  let count = 0;
  const listener = (signal: NodeJS.Signals): void => onSignal(signal, ++count);
  process.on('SIGINT', listener).on('SIGTERM', listener);
}

/** A client that still tries to reach a lost server must not keep the process alive. */
export function exitSoon(): void {
  setTimeout(() => process.exit(), 2000).unref();
}
