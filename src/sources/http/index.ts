export { fromBody } from './body.js';
export { fromForm, fromQuery } from './forms.js';
