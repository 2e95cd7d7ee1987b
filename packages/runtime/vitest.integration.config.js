export default {
  test: {
    name: 'runtime-integration',
    include: ['test/integration/*.test.js'],
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
};
