// In Spring's DSL for beans, `env` is the environment.
import { externalAt } from '../../interpreter/externals.ts';
import type { Library } from '../library.ts';

const IMPORTS = ['context.support.beans', 'BeanDefinitionDsl', 'BeanRegistrarDsl'];

export const beanDsl: Library = {
  modules: ['env'],
  triggers: IMPORTS.map((phrase) => [phrase, 'env']),
  appliesTo: ({ module }) => IMPORTS.some((phrase) => module.parsed.text.includes(phrase)),
  value: (_, frame, span) => externalAt('org.springframework.core.env.Environment()', span, frame),
};
