import { example, saved } from './files.ts';

export const campaignFile = (content) =>
  saved(
    JSON.stringify({ instances: [example('bakery'), example('one-way-streets')], ...content }),
    'campaign.json',
  );

export const WEAK = {
  algorithm: 'ga-nn',
  label: 'weak',
  set: { population: 20, variant: 'gm-only' },
  iterations: 3,
};
export const STRONG = { algorithm: 'ruin-recreate', label: 'strong', iterations: 2000 };
