/** A legacy decorator can turn a field into an accessor of the prototype, and leave nothing on the instance. */
import { ownProperty } from '../../interpreter/properties';
import { explore } from '../../interpreter/tracer';
import { ModelFunction, ModelObject, Native, record, Unknown } from '../../interpreter/values';
import { Known, PROBED_NAME } from '../../libraries/known';
import type { SourceFile } from '../../project/source-file';
import { importBehind } from '../../syntax/aliases';
import { valuePart, withoutCall } from '../../syntax/build';
import type { DecoratorUse, Expr } from '../../syntax/code';
import type { Surroundings } from './probe';

/** `accessor` and `none` are certain. */
export type EffectOnField = 'accessor' | 'none' | 'unknown';

/** Ember supplies these modules itself, and always compiles with Babel. */
const EMBER_ACCESSORS = ['@glimmer/tracking tracked', '@ember/service service', '@ember/service inject'];

export function effectOnField(
  surroundings: Surroundings,
  file: SourceFile,
  decorators: DecoratorUse[],
): EffectOnField {
  const effects = decorators.map(({ expr }) => effectOf(surroundings, file, expr));
  if (effects.includes('unknown')) return 'unknown';
  return effects.includes('accessor') ? 'accessor' : 'none';
}

function effectOf({ project, host }: Surroundings, file: SourceFile, expr: Expr): EffectOnField {
  const imported = importBehind(withoutCall(valuePart(expr)));
  if (imported && EMBER_ACCESSORS.includes(`${imported.specifier} ${imported.path.join()}`))
    return 'accessor';

  const paths = explore(project, host, (tracer): EffectOnField => {
    const decorator = tracer.evaluate(expr, tracer.moduleFrame(file));
    // With tsc, the field stays whatever a library's decorator does.
    if (decorator instanceof Known) return file.isTypeScript ? 'none' : 'unknown';
    if (!(decorator instanceof ModelFunction)) return 'unknown';
    const prototype = record({ constructor: new ModelFunction() });
    const descriptor = record({ initializer: new Native(() => new Unknown()), configurable: true });
    const result = tracer.call(decorator, undefined, [prototype, PROBED_NAME, descriptor]) ?? descriptor;
    if (!(result instanceof ModelObject) || tracer.escaped.has(prototype)) return 'unknown';
    if (ownProperty(prototype, PROBED_NAME)) return 'unknown';
    if (!ownProperty(result, 'get')) return 'none';
    // Babel drops the field in favour of the accessor, but tsc keeps both.
    return file.isTypeScript ? 'unknown' : 'accessor';
  });
  const [first, second] = new Set(paths);
  return typeof first === 'string' && second === undefined ? first : 'unknown';
}
