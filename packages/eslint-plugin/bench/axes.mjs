/** Files that grow along one axis. `size` is the small one, and `reports` says how many a file must get. */

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

export const AXES = {
  'classes with the same lazy static': {
    size: 160,
    write: (count) =>
      lines(
        count,
        (n) =>
          `export class Model${n} { id = 0; static get table() { return (this._table ??= this.name + this.suffix); } }`,
      ),
    reports: (count) => count,
  },
  'statics that call each other': {
    size: 100,
    write: (count) => `export class Model {
      id = 0;
      static get table() { return (this._table ??= this.name + this.step0()); }
      ${lines(count, (n) => `static step${n}(level) { if (level) return this.step${n + 1}(level - 1); return ${n}; }`)}
    }`,
    reports: () => 1,
  },
  'early returns in a lazy getter': {
    size: 80,
    write: (count) => `export class Index {
      get keys() {
        if (this._keys) return this._keys;
        ${lines(count, (n) => `if (this.mode === ${n}) return (this._keys = new Map(this.rows${n}).keys());`)}
        return (this._keys = new Map().keys());
      }
    }`,
    reports: () => 1,
  },
  'overrides of one cached getter': {
    size: 100,
    write: (count) => `export class Base { get all() { return (this._all ??= []); } }
      ${lines(count, (n) => `export class Sub${n} extends Base { get all() { const all = super.all; all.push(${n}); return all; } }`)}`,
    reports: (count) => count,
  },
};
