// MicroProfile Config, as Quarkus has it: https://quarkus.io/guides/config-reference
// Its application.properties is read with Spring's.
import { spanOf, textOf } from '../../interpreter/frame.ts';
import { tested } from '../../interpreter/guards.ts';
import { stringOf } from '../../interpreter/text.ts';
import { UNKNOWN } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';
import { annotationsIn, useBoundKeys, readPlaceholders, readProperty } from './properties.ts';

const via = 'quarkus';
const PACKAGE = 'org.eclipse.microprofile.config';

export const quarkus: Library = {
  modules: [`${PACKAGE}.Config`, `${PACKAGE}.ConfigProvider`],
  triggers: [['microprofile.config'], ['ConfigMapping']],
  exposesEnv: ({ path }) => path === `${PACKAGE}.Config()`,
  call({ method, args: [key = UNKNOWN], span }, frame) {
    if (/^getValues?$/.test(method)) return readProperty(frame, key, span, { via, insists: true });
    if (!/^get(OptionalValues?|ConfigValue)$/.test(method)) return undefined;
    const value = readProperty(frame, key, span, { via });
    tested(value);
    return value;
  },
  class(object, frame) {
    for (const { name, target, element } of annotationsIn(object)) {
      const span = spanOf(target, frame);
      if (name === 'ConfigMapping' || name === 'ConfigProperties') {
        useBoundKeys(frame, via, stringOf(element('prefix')) ?? '', target);
      } else if (name === 'WithDefault') {
        readPlaceholders(frame, element('value') ?? UNKNOWN, span, { via, requirement: 'optional' });
      } else if (name === 'ConfigProperty') {
        const given = element('defaultValue');
        const isOptional =
          given || /\b(Optional|Provider|Supplier|ConfigValue)/.test(textOf(target.type ?? target, frame));
        const fallback = stringOf(given);
        readProperty(frame, element('name') ?? UNKNOWN, span, {
          via,
          requirement: isOptional ? 'optional' : 'required',
          ...(fallback !== undefined && !fallback.includes('${') && { fallback }),
        });
        if (given) readPlaceholders(frame, given, span, { via, requirement: 'optional' });
      }
    }
  },
};
