import { command } from './command';

// A reader such as `head` may close the pipe early. The run goes on, so that the exit code is still right.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

void command(process.argv.slice(2), process).then((code) => (process.exitCode = code));
