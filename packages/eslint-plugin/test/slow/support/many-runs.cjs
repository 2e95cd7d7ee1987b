// Lints one file over and over, as an editor does, and prints how memory grew. Between runs, its base is either
// 'edited' or 'deleted' and written under another name.
const { rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { setImmediate } = require('node:timers/promises');
const { Linter } = require('eslint');
const plugin = require('eslint-plugin-method-cache');

const [root, scenario] = process.argv.slice(2);
const { methods, warmUp, measured } = {
  edited: { methods: 20, warmUp: 1500, measured: 2500 },
  deleted: { methods: 500, warmUp: 100, measured: 500 },
}[scenario];
const linter = new Linter({ cwd: root });
const filler = Array.from({ length: methods }, (_, index) => `m${index}(a) { return a + ${index}; }`).join(
  '\n',
);
let reports = 0;

async function memoryAfter(runs) {
  for (let run = 0; run < runs; run++) {
    const base = scenario === 'deleted' ? `base-${reports}.js` : 'base.js';
    writeFileSync(
      join(root, base),
      `export class Base { get x() { Object.defineProperty(this, 'x', { value: ${run} }); } ${filler} }`,
    );
    const text = `import { Base } from './${base}'; class Sub extends Base { get x() { return super.x + ${run}; } }`;
    reports += linter.verify(text, plugin.configs.recommended, join(root, 'sub.js')).length;
    if (scenario === 'deleted') rmSync(join(root, base));
    // Native memory is given back between turns of the event loop.
    if (run % 100 === 0) await setImmediate();
  }
  globalThis.gc();
  await setImmediate();
  return process.memoryUsage();
}

memoryAfter(warmUp).then(async (before) => {
  const after = await memoryAfter(measured);
  console.log(
    JSON.stringify({
      reports,
      heapGrowth: after.heapUsed - before.heapUsed,
      totalGrowth: after.rss - before.rss,
    }),
  );
});
