import { suiteUnder } from './test/support/project.js';

export default suiteUnder('standard');
