/** Bind decorators on a whole class: the scenarios of a method, with each decorator moved up to its class. */
import { it } from 'vitest';
import { memberScenarios } from './support/member-scenarios';
import { expectReportsToMatch } from './support/trial';

function onClasses(scenario, decorator) {
  const classes = scenario.classes.replaceAll(
    /(class [^{]+\{\s*)@moved\s/g,
    (_, opening) => `@${decorator} ${opening}`,
  );
  return { ...scenario, classes };
}

it.for([
  ['autobind', "import autobind from 'autobind-decorator';"],
  ['boundClass', "import { boundClass } from 'autobind-decorator';"],
  ['BindAll()', "import { BindAll } from 'lodash-decorators';"],
  ["BindAll(['x'])", "import BindAll from 'lodash-decorators/bindAll';"],
  ["BindAll(['y'])", "import { BindAll } from 'lodash-decorators';"],
])('@%s', async ([decorator, header]) => {
  const scenarios = ['method', 'getter', 'static method'].flatMap((shape) => memberScenarios('moved', shape));
  await expectReportsToMatch(
    header,
    scenarios.map((scenario) => onClasses(scenario, decorator)),
  );
});
