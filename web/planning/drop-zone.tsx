import type { JSX } from 'preact';
import { useState } from 'preact/hooks';

export function encoded(file: File): Promise<{ name: string; base64: string }> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () =>
      resolve({ name: file.name, base64: `${reader.result}`.split('base64,')[1] ?? '' });
    reader.onerror = () =>
      reject(new Error(`${file.name} has changed or cannot be read; choose it again`));
    reader.readAsDataURL(file);
  });
}

/** The input covers the whole box, so the browser itself handles a drop, a click and the keyboard. */
export function DropZone({
  name,
  title,
  needs,
  optional = false,
  onPick,
}: {
  name: string;
  title: string;
  needs: string;
  /** Such a sheet has no sample. */
  optional?: boolean;
  onPick(): void;
}): JSX.Element {
  const [chosen, setChosen] = useState<string>();
  return (
    <div>
      <label class={chosen ? 'drop filled' : 'drop'}>
        <strong>{title}</strong>
        <span>{chosen ?? 'Drop a CSV or Excel sheet here, or choose one'}</span>
        <input
          type="file"
          name={name}
          accept=".csv,.tsv,.txt,.xlsx,.xlsm,.gz"
          required={!optional}
          onChange={(event) => {
            setChosen(event.currentTarget.files?.[0]?.name);
            onPick();
          }}
        />
      </label>
      <p class="note">
        It needs {needs}.{' '}
        {!optional && (
          <a href={`/templates/${name}.csv`} download>
            Get a sample of {name}.csv
          </a>
        )}
      </p>
    </div>
  );
}
