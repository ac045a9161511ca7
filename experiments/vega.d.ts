// What the build bundles into dist/plotting/vega.js, known as `#vega`.
export { parse, View } from 'vega';
export { compile } from 'vega-lite';
