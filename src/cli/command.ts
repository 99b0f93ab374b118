import { Command, type Option } from 'commander';

export interface Definition {
  name: string;
  description: string;
  /** What follows "gannet name". */
  examples: string[];
  options: Option[];
}

export function defineCommand({ name, description, examples, options }: Definition): Command {
  const command = new Command(name).description(description);
  for (const option of options) command.addOption(option);
  const lines = examples.map((example) => `  gannet ${name} ${example}`.trimEnd());
  return command.addHelpText('after', `\nExample:\n${lines.join('\n')}`);
}
