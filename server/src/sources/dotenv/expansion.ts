import { LIMITS } from '../../limits.ts';
import type { Assignment } from './assignment.ts';
import type { Dialect } from './dialect.ts';
import { refusedForm } from './forms.ts';
import { partsOf, type Part, type Reference } from './value-parts.ts';

export interface Expanded {
  /** As the program gets it, with '' for a reference to a name that nothing here sets. It may be a secret. */
  value: string;
  /** Why the program may get something else. Such a value is not to be checked. */
  doubt?: 'unresolved' | 'cycle' | 'too-large' | 'unreadable';
}

export const TOO_LARGE: Expanded = { value: '', doubt: 'too-large' };

export function expandedValue(
  assignment: Assignment,
  dialect: Dialect,
  lookUp: (name: string) => Expanded | undefined,
): Expanded {
  function expand(parts: readonly Part[]): Expanded {
    const result: Expanded = { value: '' };
    for (const part of parts) {
      const { value, doubt } = expandPart(part);
      if (doubt === 'too-large' || result.value.length + value.length > LIMITS.expandedValueLength) return TOO_LARGE;
      result.value += value;
      if (doubt) result.doubt ??= doubt;
    }
    return result;
  }

  function expandPart(part: Part): Expanded {
    if (part === null) return { value: '', doubt: 'unreadable' };
    return typeof part === 'string' ? { value: part } : substitute(part);
  }

  function substitute({ name, operator, operand }: Reference): Expanded {
    const found = lookUp(name);
    if (!operator || operator.endsWith('?')) return found ?? { value: '', doubt: 'unresolved' };
    const { emptyCountsAs = operator.startsWith(':') ? 'unset' : 'set', defaultWins } = dialect.expansion!;
    const isSet = found !== undefined && (found.value !== '' || emptyCountsAs === 'set');
    const usesOperand = operator.endsWith('+') ? isSet : !isSet || defaultWins;
    const chosen = usesOperand ? expand(operand) : operator.endsWith('+') ? { value: '' } : found!;
    const doubt = found?.doubt ?? (isSet && defaultWins ? 'unreadable' : undefined);
    return doubt ? { doubt, ...chosen } : chosen;
  }

  const expanded = expand(partsOf(assignment, dialect));
  const isUnreadable =
    (assignment.fault === 'unclosed-quote' && !dialect.isVerbatim) || refusedForm(assignment, dialect) !== undefined;
  return isUnreadable ? { doubt: 'unreadable', ...expanded } : expanded;
}
