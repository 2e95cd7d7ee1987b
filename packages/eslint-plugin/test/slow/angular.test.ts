/** An Angular project, in which our config also meets the templates that angular-eslint parses. */
import { beforeAll, expect, it } from 'vitest';
import { Consumer } from './support/consumer';
import { lintFiles } from './support/eslint';
import { mapReports } from './support/reports';
import { ANGULAR, ESLINT_9, TYPESCRIPT_ESLINT } from './support/versions';

const FILES = {
  'eslint.config.mjs': `
    import angular from 'angular-eslint';
    import methodCache from 'eslint-plugin-method-cache';
    import ts from 'typescript-eslint';

    export default ts.config(
      { files: ['**/*.ts'], extends: [angular.configs.tsRecommended], processor: angular.processInlineTemplates },
      { files: ['**/*.html'], extends: [angular.configs.templateRecommended] },
      methodCache.configs.recommended,
    );`,
  'app/panel.ts': `
    import { Component, computed, input } from '@angular/core';

    @Component({ selector: 'app-panel', templateUrl: './panel.html' })
    export class Panel {
      readonly title = input('');
      readonly heading = computed(() => this.title().trim());
      onClose = () => 'closed';
    }`,
  'app/panel.html': '<input ([value])="title" />',
  'app/dialog.ts': `
    import { Component } from '@angular/core';
    import { Panel } from './panel';

    @Component({ selector: 'app-dialog', template: '<input ([value])="title" />' })
    export class Dialog extends Panel {
      override onClose() {
        return 'dismissed';
      }
    }`,
};

const consumer = new Consumer();

beforeAll(async () => {
  await consumer.install({ packages: { ...ESLINT_9, ...TYPESCRIPT_ESLINT, ...ANGULAR } });
  for (const [name, text] of Object.entries(FILES)) consumer.write(name, text);
});

it('checks the classes, and leaves the templates to angular-eslint', async () => {
  expect(mapReports(await lintFiles(consumer, 'app'), ({ ruleId }) => ruleId)).toEqual({
    'app/dialog.ts': ['method-cache/no-unsafe-override', '@angular-eslint/template/banana-in-box'],
    'app/panel.html': ['@angular-eslint/template/banana-in-box'],
    'app/panel.ts': [],
  });
});
