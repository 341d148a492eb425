import { defineConfig } from 'vitest/config';
import shared from '../vitest.config.mjs';

export default defineConfig({ plugins: shared.plugins, test: { testTimeout: 240_000, fileParallelism: false } });
