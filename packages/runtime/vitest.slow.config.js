export default {
  test: {
    name: 'runtime-slow',
    include: ['test/slow/*.test.js'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
};
