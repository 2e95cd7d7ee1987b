import { binary, UNKNOWN } from '../../syntax/build';
import type { Expr, Statement } from '../../syntax/code';
import { CAUGHT } from './effect';
import { type Ending, itemOf, type Reading } from './reading';

export function readAll(reading: Reading, statements: Statement[]): Ending {
  for (const statement of statements) {
    const ending = read(reading, statement);
    if (ending !== 'runs on') return ending;
  }
  return 'runs on';
}

function read(reading: Reading, statement: Statement): Ending {
  switch (statement.kind) {
    case 'effect':
      reading.value(statement.value, true);
      return 'runs on';
    case 'return': {
      const { results, isResultDropped } = reading.activation;
      const value = reading.value(statement.value, isResultDropped);
      results?.push({ value, conditions: reading.circumstances.conditions });
      if (!results) reading.note({ kind: 'return', value }, statement.value);
      return 'leaves';
    }
    case 'throw':
      reading.note({ kind: 'throw', value: reading.value(statement.value) }, statement.value);
      return 'throws';
    case 'block':
      return readAll(reading, statement.body);
    case 'if':
      return reading.branch(
        reading.value(statement.test),
        () => read(reading, statement.whenTrue),
        () => read(reading, statement.whenFalse),
      );
    case 'loop': {
      const test = reading.under({ isInLoop: true }, () => reading.value(statement.test));
      reading.repeat(test, () => {
        read(reading, statement.body);
        reading.value(statement.update, true);
      });
      return 'runs on';
    }
    case 'each': {
      const over = reading.value(statement.over);
      const item: Expr = statement.isOverKeys ? { kind: 'unknown', parts: [over] } : itemOf(over);
      const binding = reading.localBinding(statement.item);
      if (binding) reading.setLocal(binding, item);
      reading.repeat({ kind: 'unknown', parts: [over] }, () => read(reading, statement.body));
      return 'runs on';
    }
    case 'switch': {
      const value = reading.value(statement.value);
      for (const { test, body } of statement.cases) {
        reading.branch(binary(value, '===', test ? reading.value(test) : UNKNOWN), () => {
          reading.under({}, () => read(reading, body));
          return 'runs on';
        });
      }
      return 'runs on';
    }
    case 'try': {
      const { body, handler, finalizer } = statement;
      const tried = read(reading, body);
      if (!handler) return readAll(reading, [finalizer]) === 'runs on' ? tried : 'leaves';
      let handled: Ending = 'runs on';
      reading.branch(CAUGHT, () => {
        handled = read(reading, handler);
        return 'runs on';
      });
      read(reading, finalizer);
      return tried === 'runs on' ? tried : handled;
    }
    case 'break':
    case 'continue':
      return 'leaves';
    case 'unsupported':
      reading.assume(UNKNOWN, true);
      return 'runs on';
  }
}
