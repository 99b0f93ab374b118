/** The name that this browser's edits are stored under. */
export const savedAuthor = (): string => localStorage.getItem('author') ?? '';

export const saveAuthor = (name: string): void => localStorage.setItem('author', name.trim());
