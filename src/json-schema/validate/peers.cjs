// Loads the optional peers. It is CommonJS in both builds, since a failed `import` cannot be caught
// to say what to install. Bundlers follow a plain `require`.
try {
  exports.ajv = require('ajv');
  exports.ajv2019 = require('ajv/dist/2019.js');
  exports.ajv2020 = require('ajv/dist/2020.js');
  exports.refKeyword = require('ajv/dist/vocabularies/core/ref.js');
  exports.formats = require('ajv-formats');
} catch (cause) {
  exports.failure = cause;
}
