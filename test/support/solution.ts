export * from '../../scripts/generator/memory-solution.js';
