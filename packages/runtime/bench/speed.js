import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { CALLS_A_ROUND, programFor, workloads } from './program.js';

const REPEATS = 20;
/** Short turns dodge noise, but making instances needs long ones, to count the garbage collection it causes. */
const millisecondsFor = (workload) => (workload.startsWith('new') ? 100 : 10);

function start(contender) {
  const child = spawn(process.execPath, ['--input-type=module'], {
    cwd: import.meta.dirname,
    env: { ...process.env, NODE_ENV: contender.development ? 'development' : 'production' },
    stdio: ['pipe', 'inherit', 'inherit', 'ipc'],
  });
  child.stdin.end(programFor(contender));
  child.on('exit', (code) => {
    if (code) throw new Error(`${contender.name} failed`);
  });
  async function run(workload, rounds) {
    child.send({ workload, rounds });
    return (await once(child, 'message'))[0];
  }
  return { ...contender, child, run, best: {} };
}

/** A contender that gave wrong values, or cached nothing, could look fast. */
async function requireSameAnswers(runners, workload) {
  const answers = new Set();
  for (const { run } of runners) {
    const { checksum, computed } = await run(workload, 16);
    answers.add(`${checksum} from ${computed} computations`);
  }
  if (answers.size > 1) throw new Error(`The contenders disagree on "${workload}"`);
}

/** Times every contender in a process of its own. They take turns, so that noise falls on all alike. */
export async function measureSpeed(contenders) {
  const runners = contenders.map(start);
  for (const workload of Object.keys(workloads)) await requireSameAnswers(runners, workload);
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    for (const workload of Object.keys(workloads)) {
      for (const { run, best } of runners) {
        const estimate = best[workload] ?? 1000;
        const rounds = Math.ceil((millisecondsFor(workload) * 1e6) / (estimate * CALLS_A_ROUND));
        best[workload] = Math.min(best[workload] ?? Infinity, (await run(workload, rounds)).nanoseconds);
      }
    }
  }
  for (const { child } of runners) child.disconnect();
  return runners;
}
