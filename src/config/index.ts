export { byteSize } from './byte-size.js';
export { duration } from './duration.js';
export { expand } from './expand/expand.js';
export { explain } from './explain/explain.js';
export { layers } from './layers.js';
export { envExample, helpText } from './help/index.js';
export { named, type NamedOptions } from './named.js';
