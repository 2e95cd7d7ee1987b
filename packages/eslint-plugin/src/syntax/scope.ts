import type { Binding, Name, Scope, Slot } from './code';

export function functionScope(parent: Scope | undefined, isImmediate: boolean): Scope {
  return { parent, owner: undefined, bindings: undefined, isImmediate, definesClass: false };
}

export function blockScope(parent: Scope): Scope {
  return { parent, owner: ownerOf(parent), bindings: undefined, isImmediate: true, definesClass: false };
}

export function ownerOf(scope: Scope): Scope {
  return scope.owner ?? scope;
}

export function declare(scope: Scope, name: string, role: Binding['role']): Binding {
  scope.bindings ??= new Map();
  let binding = scope.bindings.get(name);
  if (!binding) {
    binding = { name, scope, role, writes: [], properties: undefined, laterWrites: undefined };
    scope.bindings.set(name, binding);
  } else if (binding.role === 'type') {
    binding.role = role;
  }
  return binding;
}

/** The declaration that a name refers to; a global has none. */
export function bindingOf({ name, scope }: Pick<Name, 'name' | 'scope'>): Binding | undefined {
  for (let current: Scope | undefined = scope; current; current = current.parent) {
    const binding = current.bindings?.get(name);
    if (binding) return binding;
  }
  return undefined;
}

export function encloses(outer: Scope, inner: Scope): boolean {
  for (let current: Scope | undefined = inner; current; current = current.parent) {
    if (current === outer) return true;
  }
  return false;
}

/** Whether code in `inner` runs as part of setting up `outer`, rather than in some later call. */
export function runsWith(inner: Scope, outer: Scope): boolean {
  let current: Scope | undefined = inner;
  while (current && current !== outer && current.isImmediate) current = current.parent;
  return current === outer;
}

export function markDefinesClass(scope: Scope): void {
  for (let current: Scope | undefined = scope; current && !current.definesClass; current = current.parent) {
    current.definesClass = true;
  }
}

export function propertySlot(slot: Slot, key: string): Slot {
  slot.properties ??= new Map();
  let property = slot.properties.get(key);
  if (!property) {
    property = { writes: [], properties: undefined };
    slot.properties.set(key, property);
  }
  return property;
}
