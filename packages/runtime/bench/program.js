// Writes the program that one contender runs. Each class gets source text of its own: classes made by one
// factory would share their call sites, which no application's classes do.
import ts from 'typescript';

const CLASSES = 12;
const INSTANCES = 64;
export const CALLS_A_ROUND = CLASSES * INSTANCES;

/** The expression that each workload times, for a `subject`, its `Class` and the counters `i` and `round`. */
export const workloads = {
  getter: 'subject.getter',
  'no argument': 'subject.none()',
  'one argument': 'subject.one(round & 7)',
  'two arguments': 'subject.two(round & 3, (round >> 2) & 1)',
  'new instance, two reads': '(made[i] = subject = new Class(i)).getter + subject.getter',
};

const handWritten = `
  #getter; #none; #one; #two;
  get getter() { return (this.#getter ??= compute(this.seed + 1)); }
  none() { return (this.#none ??= compute(this.seed + 2)); }
  one(a) {
    let value = (this.#one ??= new Map()).get(a);
    if (value === undefined) this.#one.set(a, (value = compute(this.seed + a)));
    return value;
  }
  two(a, b) {
    let inner = (this.#two ??= new Map()).get(a);
    if (!inner) this.#two.set(a, (inner = new Map()));
    let value = inner.get(b);
    if (value === undefined) inner.set(b, (value = compute(this.seed + a + 4 * b)));
    return value;
  }`;

function decorated({ decorator, twoArguments = decorator }) {
  return `
    ${decorator} get getter() { return compute(this.seed + 1); }
    ${decorator} none() { return compute(this.seed + 2); }
    ${decorator} one(a) { return compute(this.seed + a); }
    ${twoArguments} two(a, b) { return compute(this.seed + a + 4 * b); }`;
}

function classWithLoops(contender, index) {
  const loops = Object.entries(workloads).map(
    ([name, expression]) => `
      ${JSON.stringify(name)}(rounds) {
        let sum = 0;
        for (let round = 0; round < rounds; round++) {
          for (let i = 0; i < ${INSTANCES}; i++) {
            let subject = subjects[i];
            sum = (sum + ${expression}) | 0;
          }
        }
        return sum;
      }`,
  );
  return `{
    class Class {
      constructor(seed) { this.seed = seed; this.own${index} = 0; }
      ${contender.decorator ? decorated(contender) : handWritten}
    }
    const subjects = Array.from({ length: ${INSTANCES} }, (_, i) => new Class(i));
    // Keeps the engine from optimising new instances away.
    const made = [...subjects];
    classes.push({ ${loops.join(',')} });
  }`;
}

/** JavaScript that answers each message `{ workload, rounds }` with `{ nanoseconds, checksum, computed }`. */
export function programFor(contender) {
  const source = `
    ${contender.imports ?? ''}
    let computed = 0;
    const compute = (value) => ((computed = (computed + 1) | 0), value);
    const classes = [];
    ${Array.from({ length: CLASSES }, (_, index) => classWithLoops(contender, index)).join('\n')}
    process.on('message', ({ workload, rounds }) => {
      let checksum = 0;
      const start = performance.now();
      for (const loops of classes) checksum += loops[workload](rounds);
      const nanoseconds = ((performance.now() - start) * 1e6) / (rounds * ${CALLS_A_ROUND});
      process.send({ nanoseconds, checksum, computed });
    });`;
  const compilerOptions = { target: 'es2022', module: 'esnext', experimentalDecorators: contender.legacy };
  return ts.transpileModule(source, { compilerOptions }).outputText;
}
