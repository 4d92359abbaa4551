// With no timings from an earlier run, jest starts the largest files first. The cases are small files, and half of the time.
/* eslint-disable @typescript-eslint/no-require-imports */
const { default: Sequencer } = require('@jest/test-sequencer');

const isLong = ({ path }) => Number(/[\\/](cases[\\/].*|generated)\.test\.ts$/.test(path));

module.exports = class extends Sequencer {
  async sort(tests) {
    return (await super.sort(tests)).sort((a, b) => isLong(b) - isLong(a));
  }
};
