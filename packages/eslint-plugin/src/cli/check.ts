/** Checks one file with the plugin's rules. */
import { statSync } from 'node:fs';
import { type FoundCache, type Gap, observe } from '../events';
import { plugin } from '../plugin';
import { readText, refuseIfTooLarge } from '../project/file-cache';
import { Unreadable } from '../project/unreadable';
import { isMinified, type Target } from './files';
import { Lines } from './host/lines';
import { ParseError, type ParsedFile, parseFile } from './host/parse';
import { type Messages, type RuleSet, runRules } from './host/run-rules';

export interface Checked extends Messages {
  path: string;
  text: string;
  lines: Lines;
  caches: FoundCache[];
  gaps: Gap[];
  /** Set if the file could not be read or parsed. `messages` then has it, and nothing else. */
  isFatal: boolean;
}

export function ruleSet(configName: 'recommended' | 'strict'): RuleSet {
  const rules = Object.entries(plugin.rules).map(([name, rule]) => [
    `${plugin.meta.namespace}/${name}`,
    rule,
  ]);
  return {
    rules: Object.fromEntries(rules) as RuleSet['rules'],
    config: plugin.configs[configName].rules ?? {},
  };
}

/** Gives `undefined` for a minified file that was not named. */
export function check({ path, isNamed, failure }: Target, rules: RuleSet, cwd: string): Checked | undefined {
  let text = '';
  let file: ParsedFile;
  try {
    if (failure !== undefined) throw new Unreadable(failure);
    refuseIfTooLarge(statSync(path, { throwIfNoEntry: false })?.size ?? 0);
    text = readText(path);
    if (!isNamed && isMinified(path, text)) return undefined;
    file = parseFile(path, text);
  } catch (error) {
    return unchecked(path, text, error);
  }
  const { result, caches, gaps } = observe(() => runRules(rules, file, path, cwd));
  return { path, text, lines: file.lines, ...result, caches, gaps, isFatal: false };
}

function unchecked(path: string, text: string, error: unknown): Checked {
  // A chain of thousands of calls is within the parser's limits, but not within those of JavaScript's stack.
  const cause = error instanceof RangeError ? new Unreadable('it nests too deeply') : error;
  if (!(cause instanceof Unreadable)) throw error;
  const { line, column } = cause instanceof ParseError ? cause.position : { line: 1, column: 0 };
  const message = `${cause instanceof ParseError ? 'Parsing error' : 'The file was not read'}: ${cause.message}`;
  return {
    path,
    text,
    lines: new Lines(text),
    messages: [{ ruleId: null, fatal: true, severity: 2, message, line, column: column + 1 }],
    suppressedMessages: [],
    caches: [],
    gaps: [],
    isFatal: true,
  };
}
