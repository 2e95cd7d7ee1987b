import { shortcuts } from '../../src/shortcuts';
import { featureTests } from '../../src/syntax/features';

shortcuts.areOn = false;
featureTests.areOn = false;
