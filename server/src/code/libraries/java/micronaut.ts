// https://docs.micronaut.io/latest/guide/#config
import { spanOf } from '../../interpreter/frame.ts';
import { stringOf } from '../../interpreter/text.ts';
import type { Library } from '../library.ts';
import { annotationsIn, itemsIn, readPlaceholders, readProperty, useBoundKeys } from './properties.ts';

const via = 'micronaut';
const ANNOTATIONS = ['Value', 'Property', 'Requires', 'Client', 'Scheduled', 'ConfigurationProperties', 'EachProperty'];
/** Any of its property sources may have the key, and a bean that needs it is made only when something asks for it. */
const OPTIONS = { via, requirement: 'optional' } as const;

export const micronaut: Library = {
  modules: [],
  triggers: ANNOTATIONS.map((name) => ['io.micronaut', `@${name}`]),
  class(object, frame) {
    for (const annotation of annotationsIn(object)) {
      const { name, target, element } = annotation;
      const span = spanOf(target, frame);
      if (name === 'ConfigurationProperties' || name === 'EachProperty') {
        // The keys of an `EachProperty` lie beneath names that the configuration chooses.
        const type = name === 'EachProperty' ? { ...target, bases: [] } : target;
        useBoundKeys(frame, via, stringOf(element('value')) ?? '', type);
      } else if (name === 'Property' || name === 'Requires') {
        for (const key of itemsIn(element('name', 'property'))) readProperty(frame, key, span, OPTIONS);
      } else if (ANNOTATIONS.includes(name)) {
        for (const text of annotation.elements()) readPlaceholders(frame, text, span, OPTIONS);
      }
    }
  },
};
