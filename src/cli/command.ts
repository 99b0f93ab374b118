import { Command, type Option } from 'commander';

export interface Definition {
  name: string;
  /** The command that it is a part of. */
  parent?: string;
  description: string;
  /** What follows "gannet name". */
  examples: string[];
  options: Option[];
}

export function defineCommand({
  name,
  parent,
  description,
  examples,
  options,
}: Definition): Command {
  const command = new Command(name).description(description).exitOverride();
  for (const option of options) command.addOption(option);
  const lines = examples.map((example) =>
    `  gannet ${parent ? `${parent} ` : ''}${name} ${example}`.trimEnd(),
  );
  return command.addHelpText('after', `\nExample:\n${lines.join('\n')}`);
}
