import { featureTests } from '../../src/syntax/features';

featureTests.areOn = false;
