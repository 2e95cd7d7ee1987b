// Prints the bytes allocated for each hit in optimised code. Run with --expose-gc and a large young generation.
import { getHeapStatistics } from 'node:v8';
import { decorate, methodCache } from 'method-cache';

const CALLS = 100_000;
const object = {};

class Subject {
  get getter() {
    return 1;
  }
}
decorate(Subject.prototype, 'getter', methodCache);
for (const [name, options] of Object.entries({
  plain: {},
  key: { key: (a) => a },
  maxSize: { maxSize: 8 },
  ttl: { ttl: 1e9 },
  store: { store: () => new Map() },
})) {
  Subject.prototype[name] = () => 1;
  decorate(Subject.prototype, name, methodCache(options));
}

const calls = {
  getter: (subject) => subject.getter,
  'no argument': (subject) => subject.plain(),
  'one argument': (subject, n) => subject.plain(n),
  'two arguments': (subject, n) => subject.plain(n, 'b'),
  'three arguments': (subject, n) => subject.plain(n, 'b', object),
  'key, three arguments': (subject, n) => subject.key(n, 'b', object),
  'maxSize, three arguments': (subject, n) => subject.maxSize(n, 'b', object),
  'ttl, three arguments': (subject, n) => subject.ttl(n, 'b', object),
  'store, one argument': (subject, n) => subject.store(n),
};

function bytesForEachCall(call, subject) {
  globalThis.gc();
  const before = getHeapStatistics().used_heap_size;
  for (let index = 0; index < CALLS; index++) call(subject, index & 3);
  return Math.round((getHeapStatistics().used_heap_size - before) / CALLS);
}

const subject = new Subject();
const bytes = {};
// The last pass counts: by then everything is optimised, and has seen every kind of call.
for (let pass = 0; pass < 8; pass++) {
  for (const [name, call] of Object.entries(calls)) bytes[name] = bytesForEachCall(call, subject);
}
console.table(bytes);
