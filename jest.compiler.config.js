import config from './jest.config.js';

export default { ...config, roots: ['<rootDir>/test/compiler'], testPathIgnorePatterns: [], testTimeout: 1_200_000 };
