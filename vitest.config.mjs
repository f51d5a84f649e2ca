import { defineConfig } from 'vitest/config';

const suite = (name, options = {}) => ({ test: { name, include: [`test/${name}/**/*.test.ts`], ...options } });
const slow = { testTimeout: 180_000, hookTimeout: 600_000 };

export default defineConfig({
  test: {
    projects: [
      suite('unit', { testTimeout: 60_000 }),
      suite('protocol', slow),
      suite('aosp', slow),
      suite('windows', {
        ...slow,
        globalSetup: 'test/support/windows-setup.ts',
        expect: { poll: { timeout: 60_000, interval: 100 } },
      }),
      suite('editor', {
        ...slow,
        globalSetup: 'test/support/editor-setup.ts',
        expect: { poll: { timeout: 60_000, interval: 100 } },
        // One editor at a time, after the other suites.
        poolOptions: { forks: { singleFork: true } },
      }),
    ],
  },
});
