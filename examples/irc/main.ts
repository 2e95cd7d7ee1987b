import { IrcFoldedCase } from './irc-folded-case.js';

const nick = new IrcFoldedCase('Ada[away]');
console.log('first read: ', nick.folded);
console.log('second read:', nick.folded);
console.log('same nick:  ', nick.equals(new IrcFoldedCase('ADA{AWAY}')));
