import type { Command } from 'commander';

/** The flags that are not just an option's name in kebab case. */
const FLAG_OF_OPTION = new Map([
  ['memoryBytes', 'memory'],
  ['timeoutSeconds', 'timeout'],
  ['format', 'graph-format'],
  ['prefixes', 'prefix'],
  ['predicates', 'labels'],
  ['sources', 'from'],
  ['targets', 'to'],
]);

/** What `option` in src/errors.ts writes. */
const OPTION = /`([a-z][A-Za-z]*)(?:: ([^`]+))?`/g;

let running: Command | undefined;

/** Says whose flags `withFlags` is to name. */
export function setRunningCommand(command: Command | undefined): void {
  running = command;
}

/**
 * A message of the library, with the running command's flag in place of each option that it names.
 * An option that the command has no flag for stays, since there it is the key of a config.
 * With `scope`, `columns` becomes `--database-columns` rather than `--columns`.
 */
export function withFlags(message: string, scope?: string): string {
  return message.replace(OPTION, (whole, name: string, json?: string) => {
    const kebab = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    const bare = scope ? `${scope}-${kebab}` : (FLAG_OF_OPTION.get(name) ?? kebab);
    const flag = json === 'false' ? `--no-${bare}` : `--${bare}`;
    if (!running?.options.some(({ long }) => long === flag)) return whole;
    if (json === undefined || json === 'true' || json === 'false') return flag;
    try {
      return `${flag} ${shellWord([JSON.parse(json)].flat().join(','))}`;
    } catch {
      return whole;
    }
  });
}

function shellWord(text: string): string {
  if (text === '\t') return 'tab';
  return /^[\p{L}\p{N}_,.:/=@-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
