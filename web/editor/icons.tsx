import type { JSX } from 'preact';

export function LockIcon(): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 12 12" role="img" aria-label="Locked">
      <path
        d="M3.8 5.5V3.7a2.2 2.2 0 0 1 4.4 0v1.8"
        fill="none"
        stroke="currentColor"
        stroke-width="1.4"
      />
      <rect x="2" y="5" width="8" height="6.5" rx="1" fill="currentColor" />
    </svg>
  );
}

export function ExceptionIcon(): JSX.Element {
  return (
    <svg class="icon bad" viewBox="0 0 12 12" role="img" aria-label="Breaks a rule">
      <path
        d="M6 .5 12 11.5H0zM5.3 4v4h1.4V4zm0 4.8v1.4h1.4V8.8z"
        fill="currentColor"
        fill-rule="evenodd"
      />
    </svg>
  );
}
