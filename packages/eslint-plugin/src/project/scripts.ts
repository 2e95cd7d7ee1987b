/** Takes the code out of a file. */
import { kindOfFile, type Language, SYNTAX } from './languages';
import { Unreadable } from './unreadable';

export interface Script {
  text: string;
  language: Language;
}

/** Throws `Unreadable` for a file that holds no code. */
export function scriptOf(path: string, text: string): Script {
  const kind = kindOfFile(path);
  if (!kind) throw new Unreadable('it is not JavaScript or TypeScript');
  if (kind !== 'component') return { text, language: kind };

  const blocks = scriptBlocks(text);
  // What Svelte's other script exports are the component's properties, which no import can reach.
  const exporting = path.endsWith('.svelte') ? blocks.filter(isSvelteModule) : blocks;
  return { text: exporting.map(codeOf).join('\n'), language: languageOf(blocks) };
}

export interface CodeRanges {
  ranges: [start: number, end: number][];
  language: Language;
  /** The text of a component's templates. */
  markup: string | undefined;
}

/** Where all the code of a file is, for linting it. Throws `Unreadable` for a file that holds none. */
export function codeRanges(path: string, text: string): CodeRanges {
  if (kindOfFile(path) !== 'component') {
    const { language } = scriptOf(path, text);
    const templates = SYNTAX[language].markup === 'template' ? text.match(EMBER_TEMPLATES) : undefined;
    return { ranges: [[0, text.length]], language, markup: templates?.join('') };
  }
  const blocks = scriptBlocks(text);
  const ranges = blocks.map(({ start, content }): [number, number] => [start, start + content.length]);
  const markup = [0, ...ranges.map(([, end]) => end)].map((start, index) =>
    text.slice(start, ranges[index]?.[0]),
  );
  return { ranges, language: languageOf(blocks), markup: markup.join('') };
}

function languageOf(blocks: Block[]): Language {
  const languages = blocks.map(({ attributes }) => attributes.get('lang'));
  if (languages.includes('tsx')) return 'tsx';
  return languages.includes('ts') || languages.includes('typescript') ? 'ts' : 'jsx';
}

export function isWrittenInTypeScript(path: string, text: string): boolean {
  return kindOfFile(path) !== undefined && SYNTAX[scriptOf(path, text).language].types;
}

interface Block {
  attributes: Map<string, string>;
  start: number;
  content: string;
}

/** A `<script>` in a comment or at the start of a string is no block. */
const COMMENT_OR_START_TAG =
  /<!--[^]*?(?:-->|$)|(?<!["'`])<script(?=[\s>])((?:[^<>"']|"[^"]*"|'[^']*'){0,2000})>/g;
/** A block of another type, such as `application/ld+json`, holds data. */
const CODE_TYPE = /^$|module|script|^ts$|babel|jsx/i;
const EMBER_TEMPLATES = /<template>[^]*?(?:<\/template>|$)/g;
const END_TAG = /<\/script\s*>|$/g;
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;

function scriptBlocks(text: string): Block[] {
  const blocks: Block[] = [];
  const starts = new RegExp(COMMENT_OR_START_TAG);
  for (let start = starts.exec(text); start; start = starts.exec(text)) {
    const [, attributes] = start;
    if (attributes === undefined) continue;
    const contentStart = starts.lastIndex;
    let content = '';
    if (!attributes.endsWith('/')) {
      END_TAG.lastIndex = starts.lastIndex;
      content = text.slice(starts.lastIndex, END_TAG.exec(text)?.index);
      starts.lastIndex += content.length;
    }
    blocks.push({ attributes: attributesOf(attributes), start: contentStart, content });
  }
  return blocks.filter(({ attributes }) => CODE_TYPE.test(attributes.get('type') ?? ''));
}

function attributesOf(text: string): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const [, name = '', doubleQuoted, singleQuoted, bare] of text.matchAll(ATTRIBUTE))
    attributes.set(name, doubleQuoted ?? singleQuoted ?? bare ?? '');
  return attributes;
}

function isSvelteModule({ attributes }: Block): boolean {
  return attributes.has('module') || attributes.get('context') === 'module';
}

/** With `<script src="./shape.ts">`, a Vue component exports what that file does. */
function codeOf({ attributes, content }: Block): string {
  const source = attributes.get('src');
  if (source === undefined) return content;
  const specifier = JSON.stringify(source);
  return `export * from ${specifier}; export { default } from ${specifier};`;
}
