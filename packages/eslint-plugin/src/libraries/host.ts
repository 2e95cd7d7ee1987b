/** Puts known functions in place of the source of the libraries in the table and the caches in the settings. */

import { createProcess } from '../interpreter/builtins/environment';
import { getProperty } from '../interpreter/properties';
import {
  dataProperty,
  type Host,
  type Machine,
  ModelObject,
  Unknown,
  type Value,
} from '../interpreter/values';
import { Skipped } from '../project/file-cache';
import { isInstalled, splitSpecifier } from '../project/packages';
import type { Project } from '../project/project';
import type { SourceFile } from '../project/source-file';
import { variableUses } from '../semantic/uses';
import type { Binding, Slot } from '../syntax/code';
import { runsWith } from '../syntax/scope';
import { declaredSlots } from './declared-slots';
import { NOT_UNDERSTOOD, MARKED_UNCACHED } from './facts';
import { type Knowledge, knowledgeOf, Known, NO_CACHE } from './known';
import type { Exports } from './library';
import { methodCache, OWN_PACKAGE } from './own-package';
import type { DeclaredCache } from './settings';
import { helperOf, storeModule } from './stand-ins';
import { BIND_DECORATORS } from './tables/bind-decorators';
import { CACHE_DECORATORS } from './tables/cache-decorators';
import { MEMOIZERS } from './tables/memoizers';
import { REACTIVE_DECORATORS, REACTIVE_MEMOIZERS, REACTIVE_PLAIN_EXPORTS } from './tables/reactive';
import { coversVersion } from './versions';

const TABLE = new Map<string, { library: Exports; knowledge: Knowledge }[]>();

function enter(library: Exports, knowledge: Knowledge): void {
  TABLE.set(library.name, [...(TABLE.get(library.name) ?? []), { library, knowledge }]);
}

for (const [libraries, use] of [
  [CACHE_DECORATORS, 'decorator'],
  [BIND_DECORATORS, 'decorator'],
  [REACTIVE_DECORATORS, 'decorator'],
  [MEMOIZERS, 'memoizer'],
  [REACTIVE_MEMOIZERS, 'memoizer'],
] as const) {
  for (const library of libraries) enter(library, knowledgeOf(library, use));
}
for (const library of REACTIVE_PLAIN_EXPORTS) enter(library, NO_CACHE);

const OWN_EXPORTS = new Map<string, Knowledge>([
  ['methodCache', knowledgeOf(methodCache, 'decorator')],
  ['uncached', { use: 'decorator', describe: () => MARKED_UNCACHED }],
  ['decorate', { use: 'decorate', describe: () => NOT_UNDERSTOOD }],
]);

function declaredKnowledge({ finding }: DeclaredCache): Knowledge {
  return {
    use: 'declared',
    // The settings describe the default use, and an argument may well be a key function.
    describe: (args) =>
      finding.kind !== 'cache' || args.length === 0 ? finding : { ...finding, key: 'unknown', shared: false },
  };
}

interface KnownModule {
  exports: Map<string, Knowledge>;
  /** Whether the other exports are worth reading. */
  hasOtherCaches: boolean;
}

export class CacheHost implements Host {
  /** Differs between two hosts that could give different answers. */
  readonly settingsKey: string;
  #declaredSlots: Map<Slot, DeclaredCache> | undefined;

  constructor(
    private readonly project: Project,
    private readonly declared: DeclaredCache[],
  ) {
    this.settingsKey = declared.length > 0 ? JSON.stringify([project.cwd, declared]) : '';
  }

  module(machine: Machine, from: SourceFile, specifier: string, source: () => Value): Value | undefined {
    if (specifier.startsWith('.')) return undefined;
    if (['process', 'node:process'].includes(specifier) && !machine.isLinking) {
      const process = createProcess();
      return process.put('default', process);
    }
    const { exports, hasOtherCaches } = this.#identify(from, specifier);
    if (exports.size === 0) return storeModule(specifier);

    // One object serves as the namespace, the default export and what `require` gives.
    const main = exports.get('default');
    const module = main ? new Known(main) : new ModelObject(null);
    return module.addLazy((name) => {
      if (name === 'default') return dataProperty(module);
      if (typeof name !== 'string' || name === 'call' || name === 'apply') return undefined;
      const knowledge = exports.get(name);
      if (knowledge) return dataProperty(new Known(knowledge));
      const helper = helperOf(specifier, name);
      if (helper) return dataProperty(helper);
      const real = hasOtherCaches
        ? source()
        : new Unknown(`${name} of '${specifier}' is not a cache`, `${specifier} ${name}`);
      return dataProperty(real instanceof ModelObject ? getProperty(machine, real, name) : real);
    });
  }

  slot(slot: Slot): Value | undefined {
    if (this.declared.length === 0) return undefined;
    this.#declaredSlots ??= declaredSlots(this.project, this.declared);
    const declared = this.#declaredSlots.get(slot);
    return declared && new Known(declaredKnowledge(declared));
  }

  isReassigned(binding: Binding, { summary }: SourceFile): boolean {
    return variableUses(summary, binding).some(
      ({ role, code }) => role === 'write' && code.kind === 'name' && !runsWith(code.scope, binding.scope),
    );
  }

  #identify(from: SourceFile, specifier: string): KnownModule {
    const known = this.#fromTable(from, specifier);
    for (const cache of this.declared) {
      if (cache.from === specifier) known.exports.set(cache.export, declaredKnowledge(cache));
    }
    return known;
  }

  #fromTable(from: SourceFile, specifier: string): KnownModule {
    const exports = new Map<string, Knowledge>();
    const split = splitSpecifier(specifier);
    if (!split) return { exports, hasOtherCaches: true };
    // An alias installs a package under another name.
    const installed = specifier === OWN_PACKAGE ? undefined : this.project.dependency(from.path, split.name);
    const name = installed?.name ?? split.name;
    if (name === OWN_PACKAGE) return { exports: new Map(OWN_EXPORTS), hasOtherCaches: false };

    const entries = TABLE.get(name) ?? [];
    if (entries.length === 0 || (!installed && this.#isOwnModule(from, specifier)))
      return { exports, hasOtherCaches: true };
    const subpath = split.subpath.replace(/(?:\/index)?\.[cm]?js$/, '');
    const ambiguous = new Set<string>();
    for (const { library, knowledge } of entries) {
      if (installed?.version !== undefined && !coversVersion(library, installed.version)) continue;
      for (const entry of new Set([...library.exports, ...(library.classExports ?? [])])) {
        const [path, exported] = entry.includes(':') ? entry.split(':') : ['', entry];
        if (path !== subpath || exported === undefined) continue;
        if (exports.has(exported)) ambiguous.add(exported);
        exports.set(exported, knowledge);
      }
    }
    // Versions differ, and none is installed.
    for (const exported of ambiguous) exports.delete(exported);
    const uses = entries.map(({ knowledge }) => knowledge.use);
    const hasOtherCaches = uses.includes('decorator') && !uses.includes('plain');
    return { exports, hasOtherCaches: hasOtherCaches || entries.some(({ library }) => library.isFramework) };
  }

  /** A path mapping can give a module of the project the name of a library. */
  #isOwnModule(from: SourceFile, specifier: string): boolean {
    const path = this.project.locate(from.path, specifier);
    return !(path instanceof Skipped) && !isInstalled(path);
  }
}
