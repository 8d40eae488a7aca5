// `npm run example` reads a config. Given a JSON file, it reads that as a pull-request event.
await import(process.argv[2]?.endsWith('.json') ? './pull-request.js' : './config.js');
