export interface Place {
  file: string;
  line?: number;
}

/** A fault in what the user gave us. Its message names the place and the fix. */
export class InputError extends Error {
  constructor(message: string, place?: Place) {
    super(place ? `${place.file}${place.line ? `:${place.line}` : ''}: ${message}` : message);
    this.name = 'InputError';
  }
}

/** The user named something that is not stored. */
export class NotFound extends InputError {}
