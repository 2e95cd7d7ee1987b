import { type CacheSite, functionOf } from '../../caches/finders/site';
import { isMadeOnceHere } from '../../semantic/classes/instances';
import { mayUseStore } from '../../shortcuts';
import { valueBehind } from '../../syntax/aliases';
import { literalKey } from '../../syntax/build';
import { sentence } from '../no-unsafe-override/messages';
import { createRule } from '../support/create-rule';
import { forCaches } from '../support/for-caches';
import { commonStores, isWronglyShared } from './check';

function remedyFor({ applied, definition }: CacheSite): string {
  return sentence([
    'use a cache per instance',
    applied.form === 'by-hand'
      ? 'put what the member reads into the key'
      : 'pass what the member reads as arguments',
    ...(isMadeOnceHere(definition.owner)
      ? ['keep the class to this file if its one instance is to be the only one']
      : []),
  ]);
}

export default createRule({
  name: 'no-shared-cache',
  meta: {
    type: 'problem',
    docs: {
      description:
        'Disallow cached members that depend on their instance when all instances share their cache',
    },
    schema: [],
    messages: {
      sharedCache:
        "'{{member}}' uses what can differ between instances, but all instances share its cache, so a second instance that is asked the same gets the first one's result. {{remedy}}.",
    },
  },
  create(context) {
    return forCaches(
      context,
      (code, definition) => {
        if (!definition || definition.isStatic) return undefined;
        const functionNamed = (name: string) =>
          functionOf(
            name.startsWith('this.')
              ? definition.owner.summary.members.find(({ key }) => `this.${literalKey(key)}` === name)?.value
              : valueBehind({ kind: 'name', name, scope: code.scope }),
          );
        return mayUseStore(code, commonStores(definition.owner), functionNamed) ? 'everywhere' : 'around';
      },
      ({ cache: { site, code }, name, member }) => {
        if (site && isWronglyShared(site, code))
          context.report({ node: name, messageId: 'sharedCache', data: { member, remedy: remedyFor(site) } });
      },
    );
  },
});
