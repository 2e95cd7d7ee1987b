import type { Statement } from '../syntax/code';
import { itemsOf } from './builtins/collections';
import { applyBinary } from './operators';
import { asObject, enumerableKeys } from './properties';
import { type Frame, type Machine, Thrown, Unknown, Unsure, type Value } from './values';
import { writeVariable } from './variables';

/** How a statement ends, if not by running on into the next. */
type Jump = { returned: Value } | 'break' | 'continue' | undefined;

export function executeAll(machine: Machine, statements: Statement[], frame: Frame): Jump {
  for (const statement of statements) {
    const jump = execute(machine, statement, frame);
    if (jump) return jump;
  }
  return undefined;
}

function alwaysThrows(statement: Statement | undefined): boolean {
  return statement?.kind === 'block' ? alwaysThrows(statement.body.at(-1)) : statement?.kind === 'throw';
}

function execute(machine: Machine, statement: Statement, frame: Frame): Jump {
  machine.step();
  switch (statement.kind) {
    case 'effect':
      machine.evaluate(statement.value, frame);
      return undefined;
    case 'return':
      return { returned: machine.evaluate(statement.value, frame) };
    case 'throw':
      throw new Thrown('the code throws');
    case 'block':
      return executeAll(machine, statement.body, frame);
    case 'if': {
      const test = machine.evaluate(statement.test, frame);
      // Code that is in use passes its own checks.
      const isCheck = test instanceof Unknown && alwaysThrows(statement.whenTrue);
      return execute(
        machine,
        !isCheck && machine.test(test, statement) ? statement.whenTrue : statement.whenFalse,
        frame,
      );
    }
    case 'loop':
      for (let skipsTest = statement.runsFirst; ; skipsTest = false) {
        const test = skipsTest || machine.evaluate(statement.test, frame);
        if (test instanceof Unknown) throw new Unsure('a loop has an unknown end');
        const jump = test ? execute(machine, statement.body, frame) : 'break';
        if (jump && jump !== 'continue') return jump === 'break' ? undefined : jump;
        machine.evaluate(statement.update, frame);
      }
    case 'each':
      for (const item of iterate(machine.evaluate(statement.over, frame), statement.isOverKeys)) {
        writeVariable(statement.item, item, frame);
        const jump = execute(machine, statement.body, frame);
        if (jump && jump !== 'continue') return jump === 'break' ? undefined : jump;
      }
      return undefined;
    case 'switch': {
      const { cases } = statement;
      const value = machine.evaluate(statement.value, frame);
      let start = cases.findIndex(
        ({ test }) =>
          test && machine.test(applyBinary(machine, '===', value, machine.evaluate(test, frame)), test),
      );
      if (start < 0) start = cases.findIndex(({ test }) => !test);
      const jump =
        start < 0
          ? undefined
          : executeAll(
              machine,
              cases.slice(start).map(({ body }) => body),
              frame,
            );
      return jump === 'break' ? undefined : jump;
    }
    case 'try':
      return attempt(machine, statement, frame);
    case 'break':
    case 'continue':
      return statement.kind;
    case 'unsupported':
      throw new Unsure('a statement is not modelled');
  }
}

function iterate(value: Value, isOverKeys: boolean): Value[] {
  if (!isOverKeys || value instanceof Unknown) return itemsOf(value);
  return value === undefined || value === null
    ? []
    : enumerableKeys(asObject(value)).filter((key) => typeof key === 'string');
}

function attempt(
  machine: Machine,
  { body, handler, finalizer }: Statement & { kind: 'try' },
  frame: Frame,
): Jump {
  const guarded = (statement: Statement): Jump | Thrown => {
    try {
      return execute(machine, statement, frame);
    } catch (error) {
      if (error instanceof Thrown) return error;
      throw error;
    }
  };
  let outcome = guarded(body);
  if (outcome instanceof Thrown && handler) outcome = guarded(handler);
  outcome = execute(machine, finalizer, frame) ?? outcome;
  if (outcome instanceof Thrown) throw outcome;
  return outcome;
}
