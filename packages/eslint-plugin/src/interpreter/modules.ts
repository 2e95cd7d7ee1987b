import { exportsDirectly, findExporter } from '../project/barrels';
import { Skipped } from '../project/file-cache';
import type { Project } from '../project/project';
import type { SourceFile } from '../project/source-file';
import { findProperty, getProperty } from './properties';
import { dataProperty, type Frame, type Machine, ModelObject, Unknown, type Value } from './values';
import { readSlot } from './variables';

/** Modules as one machine sees them. */
export class Modules {
  readonly #frames = new Map<SourceFile, Frame>();
  readonly #namespaces = new Map<SourceFile, ModelObject>();

  constructor(
    private readonly machine: Machine,
    private readonly project: Project,
  ) {}

  frame(file: SourceFile): Frame {
    let frame = this.#frames.get(file);
    if (!frame) {
      frame = { file, scope: file.summary.scope, parent: undefined, values: new Map(), isRunning: false };
      this.#frames.set(file, frame);
    }
    return frame;
  }

  /** An empty specifier means the file's own exports. */
  import(from: SourceFile, specifier: string, isRequired: boolean): Value {
    if (specifier === '') return this.#namespace(from);
    const source = (): Value => {
      const file = this.project.import(from, specifier);
      if (file instanceof Skipped) {
        this.machine.missingImports.add(file.reason);
        return new Unknown(file.reason, `module ${specifier}`);
      }
      return (isRequired ? this.#assigned(file) : undefined) ?? this.#namespace(file);
    };
    return this.machine.host.module(this.machine, from, specifier, source) ?? source();
  }

  /** What is assigned to `module.exports`. */
  #assigned(file: SourceFile): Value {
    const { exports } = file.summary;
    return exports.writes.length > 0 ? readSlot(this.machine, exports, this.frame(file)) : undefined;
  }

  #namespace(file: SourceFile): ModelObject {
    let namespace = this.#namespaces.get(file);
    if (!namespace) {
      namespace = new ModelObject(null);
      const self = namespace;
      // Asked each time, since the answer within a cycle of imports is not the final one.
      namespace.addLazy((key) => {
        self.lazy?.asked.delete(key);
        return typeof key === 'string' ? dataProperty(this.#export(file, key)) : undefined;
      });
      this.#namespaces.set(file, namespace);
    }
    return namespace;
  }

  #export(file: SourceFile, name: string): Value {
    const { machine } = this;
    if (name === '__esModule') return true;
    const exporter = exportsDirectly(file, name)
      ? file
      : findExporter(this.project, file, name, this.#knownExport);
    const slot = exporter?.summary.exports.properties?.get(name);
    if (exporter && slot) return readSlot(machine, slot, this.frame(exporter));
    for (const specifier of exporter?.summary.starExports ?? []) {
      const known = exporter && this.#knownExport(exporter, specifier, name);
      if (known) return known;
    }

    const assigned = this.#assigned(file);
    if (assigned instanceof Unknown) return assigned;
    if (assigned instanceof ModelObject && findProperty(machine, assigned, name))
      return getProperty(machine, assigned, name);
    // The default import of a CommonJS module is its `module.exports`.
    if (name === 'default') return assigned ?? this.#namespace(file);
    // A compiler's helper first looks for itself among the exports.
    return name.startsWith('__') ? undefined : new Unknown(`${file.path} does not export ${name}`);
  }

  /** An export of a package that the host knows without reading it. */
  readonly #knownExport = (from: SourceFile, specifier: string, name: string): ModelObject | undefined => {
    const known = this.machine.host.module(this.machine, from, specifier, () => new Unknown());
    const value = known instanceof ModelObject ? getProperty(this.machine, known, name) : undefined;
    return value instanceof ModelObject ? value : undefined;
  };
}
