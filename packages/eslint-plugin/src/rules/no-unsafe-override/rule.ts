import type { Analysis } from '../../analysis';
import { toSuggestion } from '../../edits/edit';
import { editedFile } from '../../edits/site';
import { mayWrapFunction } from '../../syntax/top-level';
import { createRule } from '../support/create-rule';
import { withAnalysis } from '../support/with-analysis';
import type { Verdict } from './case';
import type { ReportMode } from './check';
import { curesFor } from './cures/cures';
import { extendsParameter, type Judged, judgeClass, judgeSiblings } from './file-verdicts';
import { messageData, MESSAGES } from './messages';
import { type SuggestionId, suggest } from './suggestions/suggest';

type Options = [{ report?: ReportMode }?];
type MessageId = Verdict['id'] | SuggestionId;

/** A mixin of another file does not know its base, so what goes wrong in it is reported where it is applied. */
function judgeMixins(analysis: Analysis, mode: ReportMode): Judged[] {
  return analysis
    .mixedClasses()
    .filter(({ mixed }) => mixed.file !== analysis.project.current && extendsParameter(mixed.summary))
    .flatMap(({ mixed, call }) =>
      judgeClass(analysis.catalog, mixed, mode).map((judged) => ({ ...judged, at: call })),
    );
}

export default createRule<Options, MessageId>({
  name: 'no-unsafe-override',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow overrides that a cache or a field skips, hides or gives a wrong value',
    },
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          report: {
            description:
              'Whether to report only overrides that can give a wrong result, or every uncached one too.',
            type: 'string',
            enum: ['unsafe', 'all'],
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ report: 'unsafe' }],
    messages: MESSAGES,
  },
  create(context) {
    // The first releases of ESLint 9 do not apply `defaultOptions`.
    const mode = context.options[0]?.report ?? 'unsafe';
    const check = (analysis: Analysis): void => {
      const { catalog, project, nodes } = analysis;
      const all = [
        ...analysis.subclasses().flatMap((subclass) => judgeClass(catalog, subclass, mode)),
        ...judgeSiblings(catalog, analysis.classes()),
        ...judgeMixins(analysis, mode),
      ];
      // A mixin's class is seen once for each base.
      const reported = new Set<unknown>();
      for (const judged of all) {
        const { at, override, verdict } = judged;
        const node = nodes.get(at);
        const subject = node?.type === 'CallExpression' ? (override?.member ?? at) : at;
        if (!node || reported.has(subject)) continue;
        reported.add(subject);
        const cures = curesFor(catalog, override, verdict, mode);
        context.report({
          node: 'key' in node ? node.key : node,
          messageId: verdict.id,
          data: messageData(project, judged, cures),
          suggest: suggest(editedFile(analysis, context.sourceCode), judged, cures, mode).map(toSuggestion),
        });
      }
    };
    return withAnalysis(context, check, mayWrapFunction);
  },
});
