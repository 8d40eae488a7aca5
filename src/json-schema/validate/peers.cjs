// Loads the optional peers. It is CommonJS in both builds, since a failed `import` cannot be caught
// to say what to install.

// Bun imports only the names that have been assigned, so each is, whatever happens below.
exports.ajv = exports.ajv2019 = exports.ajv2020 = undefined;
exports.refKeyword = exports.formats = exports.failure = undefined;

try {
  exports.ajv = require('ajv');
  exports.ajv2019 = require('ajv/dist/2019.js');
  exports.ajv2020 = require('ajv/dist/2020.js');
  exports.refKeyword = require('ajv/dist/vocabularies/core/ref.js');
  exports.formats = require('ajv-formats');
} catch (cause) {
  exports.failure = cause;
}
