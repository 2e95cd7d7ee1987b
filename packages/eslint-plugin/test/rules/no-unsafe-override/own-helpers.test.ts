import { expect, test } from 'vitest';
import { checkProgram } from '../../support/cases';
import { reportsFor } from '../../support/project';

const BUILD = "build() { return [...super.tags, 'b']; }";
const classes = (members, inBase = '', mark = '') => `
  class Post { get tags() { return (this._tags ??= ['a']); } ${inBase} }
  class Reply extends Post {
    get tags() { return (this._tags ??= this.build()); } ${mark}
    ${members}
  }`;

test.for([
  [BUILD, '', ''],
  ["build() { return [...this.inherited(), 'b']; } inherited() { return super.tags; }", '', ''],
  [BUILD, '', 'reply.build();'],
  [BUILD, '', 'const { build } = reply; build.call(reply);'],
  [BUILD, 'preview() { return this.build(); }', 'reply.preview();'],
  [`${BUILD} preview() { return this.build(); }`, '', 'reply.preview();'],
  [`private ${BUILD} get plain() { return super.tags; }`, '', 'reply.plain;'],
  [
    "build() { return [...this.inherited(), 'b']; } private inherited() { return super.tags; }",
    '',
    'reply.build();',
  ],
])('%s %s %s', ([members, inBase, otherUse]) =>
  checkProgram(`${classes(members, inBase, otherUse && '// REPORT sharedSlot')}
    const reply = new Reply(); ${otherUse}
    assert.deepEqual(reply.tags, ['a', 'b']);`),
);

test.for([
  ['export const tags = new Reply().tags;', false],
  ['export function tags() { const reply = new Reply(); return reply.tags; }', false],
  ['export { Reply };', true],
  ['export const reply = new Reply();', true],
  ['export default new Reply();', true],
  ['export function make() { const reply = new Reply(); return reply; }', true],
  ['register(new Reply());', true],
  ['export class Quote extends Reply {}', true],
])('a public helper, where the file does %s', ([use, isOpen]) => {
  expect(reportsFor(`${classes(BUILD)} ${use}`)).toEqual(isOpen ? ['sharedSlot tags'] : []);
});
