// Lints one file over and over while its base is edited, as an editor does, and prints how memory grew.
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { setImmediate } = require('node:timers/promises');
const { Linter } = require('eslint');
const plugin = require('eslint-plugin-method-cache');

const root = process.argv[2];
const linter = new Linter({ cwd: root });
const filler = Array.from({ length: 20 }, (_, index) => `m${index}(a) { return a + ${index}; }`).join('\n');
let reports = 0;

async function memoryAfter(runs) {
  for (let run = 0; run < runs; run++) {
    writeFileSync(
      join(root, 'base.js'),
      `export class Base { get x() { Object.defineProperty(this, 'x', { value: ${run} }); } ${filler} }`,
    );
    const text = `import { Base } from './base.js'; class Sub extends Base { get x() { return super.x + ${run}; } }`;
    reports += linter.verify(text, plugin.configs.recommended, join(root, 'sub.js')).length;
    // Native memory is given back between turns of the event loop.
    if (run % 100 === 0) await setImmediate();
  }
  globalThis.gc();
  await setImmediate();
  return process.memoryUsage();
}

memoryAfter(1500).then(async (before) => {
  const after = await memoryAfter(2500);
  console.log(
    JSON.stringify({
      reports,
      heapGrowth: after.heapUsed - before.heapUsed,
      totalGrowth: after.rss - before.rss,
    }),
  );
});
