import { defineConfig } from 'vitest/config';

const suite = (name, options = {}) => ({ test: { name, include: [`test/${name}/**/*.test.ts`], ...options } });
const slow = { testTimeout: 180_000, hookTimeout: 600_000 };

export default defineConfig({
  test: {
    projects: [
      suite('unit', { testTimeout: 60_000 }),
      suite('protocol', slow),
      suite('aosp', slow),
      suite('editor', { ...slow, poolOptions: { forks: { singleFork: true } } }),
    ],
  },
});
