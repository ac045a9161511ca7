export * from '../containment/contains.js';
