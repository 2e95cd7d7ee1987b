import { applySuggestion, createProject } from '../../support/project';

const RULE = 'method-cache/prefer-method-cache';

export function projectFor(convention, files = {}) {
  const compilerOptions = { target: 'es2022', experimentalDecorators: convention === 'legacy' };
  return createProject({ 'tsconfig.json': { compilerOptions }, ...files });
}

export function reportsIn(project, name, options = {}) {
  return project
    .lint(name, { rules: { [RULE]: ['error', options] } })
    .filter(({ ruleId }) => ruleId === RULE);
}

/** The text of a file after the first report's fix, or else its suggestion. */
export function moved(project, name, options) {
  const [report] = reportsIn(project, name, options);
  return applySuggestion(project.read(name), report.fix ? report : report.suggestions[0]);
}

/** Each report as `name: fix`, or with the differences that its suggestion names. */
export function outcomes(project, name, options) {
  return reportsIn(project, name, options).map(({ message, fix, suggestions }) => {
    const differences = suggestions?.[0].desc.replace(/^Use @methodCache: |\.$/g, '');
    return `${/^'(.+?)'/.exec(message)[1]}: ${fix ? 'fix' : differences}`;
  });
}
