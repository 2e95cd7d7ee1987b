/** Whether something is safe. Only `yes` allows a suggestion; `maybe` allows advice with a proviso. */
export type Certainty = 'yes' | 'maybe' | 'no';

export function weakest(all: Certainty[]): Certainty {
  if (all.includes('no')) return 'no';
  return all.includes('maybe') ? 'maybe' : 'yes';
}
