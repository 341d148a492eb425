// The command. It is kept apart from the engine, so that it can load that from bytecode.
import { loadEngine } from './host/bytecode.ts';

void loadEngine().engine.start();
