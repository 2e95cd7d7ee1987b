/** The ESLint config of a measured process. */
import { configFor } from './contenders.mjs';

const { contender, parser } = JSON.parse(process.env.BENCH_RUN);

export default await configFor(contender, parser);
