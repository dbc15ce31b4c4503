import { expect } from 'vitest';
import { scopedGiven } from 'vitest-living-docs/gherkin';
import { lateFee } from '../../src/fees.ts';

scopedGiven('un livre rendu avec {int} jours de retard', ({ Alors }, days) => {
  const fee = Number(lateFee(days));
  Alors("l'amende est de {number} euros", (euros) => expect(fee).toBe(euros));
});
