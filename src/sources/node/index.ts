export { fromArgs, type ArgsOptions } from './args.js';
export { fromFile, type FileOptions } from './file.js';
export { filePath } from './file-path.js';
export { fromSecretFiles } from './secret-files.js';
export { fromSecretFolder, type SecretFolderOptions } from './secret-folder.js';
