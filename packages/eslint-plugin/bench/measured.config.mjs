/** The ESLint config of a measured process. It also records what that process used. */
import { writeFileSync } from 'node:fs';
import { configFor } from './contenders.mjs';

const { contender, parser, usageFile } = JSON.parse(process.env.BENCH_RUN);

process.on('exit', () => writeFileSync(usageFile, JSON.stringify(process.resourceUsage())));

export default await configFor(contender, parser);
