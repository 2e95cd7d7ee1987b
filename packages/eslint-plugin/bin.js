#!/usr/bin/env node
// npm links only a command that exists, and in a clone it does so before the build.
require('./dist/cli/main.js');
