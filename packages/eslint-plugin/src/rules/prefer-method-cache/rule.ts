import type { TSESLint } from '@typescript-eslint/utils';
import type { Analysis } from '../../analysis';
import { decorateMember } from '../../edits/apply-decorator';
import { type Edit, joined, toFix } from '../../edits/edit';
import { withoutEmptiedConstructor } from '../../edits/emptied-constructor';
import { Imports } from '../../edits/imports';
import { type EditedFile, editedFile, siteOf } from '../../edits/site';
import { withoutUnusedImports } from '../../edits/unused-imports';
import { CONVERSIONS } from '../../libraries/conversions';
import { hasOwnPackage, OWN_PACKAGE } from '../../libraries/own-package';
import { Skipped } from '../../project/file-cache';
import { createRule } from '../support/create-rule';
import { isExempt, noteExemption } from '../support/exemptions';
import { withAnalysis } from '../support/with-analysis';
import { moveFromHand } from './by-hand';
import { EXEMPTIONS, RULE } from './exemptions';
import { moveFromLibrary } from './from-library';
import { type Candidate, HAND_WRITTEN, type Move, type Obstacle } from './move';
import { merged, type Plan, Planner } from './plans';

type Options = [{ sources?: string[] }?];
type MessageId = 'sameResults' | 'changesResults' | 'notInstalled' | 'useMethodCache';

const SOURCES = [...new Set(CONVERSIONS.map(({ name }) => name)), HAND_WRITTEN];

/** The methods and getters that are cached other than by `@methodCache`. */
function candidatesIn(file: EditedFile): Candidate[] {
  const { analysis } = file;
  return analysis.catalog
    .cachedFunctions(analysis.classes(), (_, definition) => (definition ? 'everywhere' : undefined))
    .flatMap((cache) => {
      const { definition } = cache;
      const site = definition && !analysis.catalog.cachingOf(definition).guarded && siteOf(file, definition);
      return site && typeof definition.key === 'string' ? [{ ...site, cache, name: definition.key }] : [];
    });
}

function moveOf(candidate: Candidate): Move | Obstacle {
  const applied = candidate.cache.site?.applied;
  if (applied?.form === 'decorator') return moveFromLibrary(candidate, applied.use);
  return applied?.form === 'by-hand' ? moveFromHand(candidate, applied.store) : 'noConversion';
}

function spared({ analysis, name }: Candidate) {
  return { rule: RULE, file: analysis.project.current.path, name };
}

function plansFor(file: EditedFile, sources: string[]): Map<Candidate, Plan> {
  const moves = new Map<Candidate, Move>();
  for (const candidate of candidatesIn(file)) {
    if (isExempt(EXEMPTIONS, candidate, () => spared(candidate))) continue;
    const move = moveOf(candidate);
    if (typeof move === 'string') noteExemption(move, spared(candidate));
    else if (sources.includes(move.source)) moves.set(candidate, move);
  }
  const planner = new Planner(file, moves);
  const plans = new Map<Candidate, Plan>();
  for (const candidate of moves.keys()) {
    const plan = planner.planFor(candidate);
    if (plan) plans.set(candidate, plan);
    else noteExemption('baseMovesFirst', spared(candidate));
  }
  return plans;
}

function editsFor(file: EditedFile, { moves, marks }: Plan): Edit[] {
  const [first] = [...moves.keys(), ...marks].sort((a, b) => a.node.range[0] - b.node.range[0]);
  if (!first) return [];
  const imports = new Imports(first);
  const edits = [
    ...[...moves.values()].flatMap((move) => move.edits(imports)),
    ...marks.map((site) => decorateMember(site, imports.localName(OWN_PACKAGE, 'uncached'), 'outermost')),
  ];
  const classes = new Set([...moves.keys()].map(({ classNode }) => classNode));
  edits.push(...[...classes].flatMap((classNode) => withoutEmptiedConstructor(file, classNode, edits)));
  return [joined(file.source, withoutUnusedImports(file, imports, edits))];
}

function check(context: Readonly<TSESLint.RuleContext<MessageId, Options>>, analysis: Analysis): void {
  const { project } = analysis;
  const file = editedFile(analysis, context.sourceCode);
  const plans = plansFor(file, context.options[0]?.sources ?? SOURCES);
  if (plans.size === 0) return;
  const isInstalled =
    hasOwnPackage(project) || !(project.locate(project.current.path, OWN_PACKAGE) instanceof Skipped);
  // Separate fixes would overlap, and ESLint applies only one of those in each of its ten passes.
  const fix = toFix(
    editsFor(file, merged([...plans.values()].filter((plan) => plan.differences.length === 0))),
  );

  for (const [candidate, plan] of plans) {
    const source = plan.moves.get(candidate)?.source;
    const node = candidate.node.key;
    const data = {
      member: candidate.name,
      how: source === HAND_WRITTEN ? `by hand in '${candidate.cache.location.text}'` : `by ${source}`,
      differences: plan.differences.join('; '),
    };
    if (!isInstalled) {
      context.report({ node, messageId: 'notInstalled', data });
    } else if (plan.differences.length === 0) {
      context.report({ node, messageId: 'sameResults', data, fix });
    } else {
      const suggestion = { messageId: 'useMethodCache', data, fix: toFix(editsFor(file, plan)) } as const;
      context.report({ node, messageId: 'changesResults', data, suggest: [suggestion] });
    }
  }
}

export default createRule<Options, MessageId>({
  name: 'prefer-method-cache',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require `@methodCache` for cached class members that can use it' },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          sources: {
            description: 'The libraries to move from, and `hand-written` for lazy fields and maps.',
            type: 'array',
            items: { type: 'string', enum: SOURCES },
            minItems: 1,
            uniqueItems: true,
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ sources: SOURCES }],
    messages: {
      sameResults: "'{{member}}' is cached {{how}}. Use @methodCache, which gives the same results.",
      changesResults: "'{{member}}' is cached {{how}}. It could use @methodCache, but {{differences}}.",
      notInstalled:
        "'{{member}}' is cached {{how}}. It could use @methodCache, but 'method-cache' is not installed for this file. Add it to the package's dependencies, and lint again.",
      useMethodCache: 'Use @methodCache: {{differences}}.',
    },
  },
  create(context) {
    return withAnalysis(
      context,
      (analysis) => {
        check(context, analysis);
      },
      () => false,
    );
  },
});
