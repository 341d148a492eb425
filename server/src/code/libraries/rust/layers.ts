// What config-rs and figment share: the environment is one layer of several, and a struct is made of them all.
import type { Frame } from '../../interpreter/frame.ts';
import type { Call, ObjectValue } from '../../interpreter/value.ts';
import { useAllKeys, declareStruct, madeBy, type Source } from './serde.ts';

export interface Layering {
  via: string;
  /** The path of a call that sets up the environment's layer. */
  environment: RegExp;
  /** The source that a chain of such calls makes. It is `isSure` where its names can be worked out. */
  sourceOf(chain: readonly Call[]): Omit<Source, 'via'>;
  /** Methods that make a struct of all the layers. */
  extracts: RegExp;
  /** Methods that take a single value or a part. */
  picks: RegExp;
  /** Methods that add a layer or a value. */
  adds: RegExp;
}

/** What one file does with the library. A builder is often changed in place, so its calls are not one chain. */
interface Usage {
  /** By their first call. */
  chains: Map<string, { chain: Call[]; frame: Frame }>;
  layers: Set<string>;
  structs: (ObjectValue | undefined)[];
}

const placeOf = ({ span }: Call): string => `${span.parsed.file}:${span.start}`;

export function noteCall(layering: Layering, call: Call, frame: Frame): undefined {
  const { memory, atEnd } = frame.run;
  if (!memory.has(layering.via)) {
    const fresh: Usage = { chains: new Map(), layers: new Set(), structs: [] };
    memory.set(layering.via, fresh);
    atEnd.push(() => declareLayers(layering, fresh));
  }
  const usage = memory.get(layering.via) as Usage;
  const chain = [...call.earlier, call];
  if (layering.environment.test(call.path)) usage.chains.set(placeOf(chain[0]!), { chain, frame: { ...frame } });
  else if (layering.extracts.test(call.method)) usage.structs.push(madeBy(call, frame));
  else if (layering.picks.test(call.method)) usage.structs.push(undefined);
  else if (layering.adds.test(call.method)) usage.layers.add(placeOf(call));
}

function declareLayers({ via, sourceOf }: Layering, { chains, layers, structs }: Usage): void {
  for (const { chain, frame } of chains.values()) {
    const source = { via, ...sourceOf(chain) };
    if (!source.isSure || structs.length === 0 || structs.includes(undefined)) useAllKeys(source, frame);
    const isSure = layers.size === 1 && !frame.guard;
    for (const struct of source.isSure ? structs : []) if (struct) declareStruct(struct, { ...source, isSure }, frame);
  }
}
