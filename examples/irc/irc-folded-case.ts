import { FoldedCase } from './folded-case.js';

/** On IRC, `{` and `}` are the lower case of `[` and `]`. */
export class IrcFoldedCase extends FoldedCase {
  override get folded(): string {
    return super.folded.replaceAll('[', '{').replaceAll(']', '}');
  }
}
