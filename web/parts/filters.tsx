import type { JSX } from 'preact';
import { useLocation, useSearch } from 'wouter-preact';

export interface Field {
  name: string;
  label: string;
  type?: 'date' | 'number';
  hint?: string;
  /** From a value to its text. */
  choices?: [string, string][];
}

/** The page's query as it stands in the address. Wouter's own copy is decoded, which garbles a % or an &. */
export function useQuery(): URLSearchParams {
  useSearch();
  return new URLSearchParams(location.search);
}

export function Input({
  name,
  label,
  type,
  hint,
  choices,
  value = '',
}: Field & { value?: string }): JSX.Element {
  return (
    <div class="field">
      <label for={`field-${name}`}>{label}</label>
      {choices ? (
        <select id={`field-${name}`} name={name}>
          {choices.map(([choice, text]) => (
            <option key={choice} value={choice} selected={choice === value}>
              {text}
            </option>
          ))}
        </select>
      ) : (
        <input
          id={`field-${name}`}
          name={name}
          type={type ?? 'text'}
          step="any"
          placeholder={hint}
          defaultValue={value}
        />
      )}
    </div>
  );
}

export function filledIn(form: HTMLFormElement): [string, string][] {
  return [...new FormData(form)].flatMap(([name, value]): [string, string][] =>
    typeof value === 'string' && value.trim() ? [[name, value.trim()]] : [],
  );
}

/** The filters live in the address, so that a search can be shared and gone back to. */
export function Filters({
  fields,
  action = 'Search',
}: {
  fields: Field[];
  action?: string;
}): JSX.Element {
  const [path, navigate] = useLocation();
  const query = useQuery();
  const submit = (event: JSX.TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    navigate(`${path}?${new URLSearchParams(filledIn(event.currentTarget))}`);
  };
  return (
    <form class="card fields" onSubmit={submit}>
      {fields.map((field) => (
        <Input
          key={`${field.name}=${query.get(field.name)}`}
          {...field}
          value={query.get(field.name) ?? ''}
        />
      ))}
      <div class="actions">
        <button type="submit" class="primary">
          {action}
        </button>
        {query.size > 0 && (
          <button type="button" onClick={() => navigate(path)}>
            Clear
          </button>
        )}
      </div>
    </form>
  );
}
