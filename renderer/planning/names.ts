import type { Effort, Pattern, Settings } from '../../shared/settings.ts';

export const patternNames: Record<Pattern, { label: string; meaning: string }> = {
  auto: { label: 'Auto', meaning: 'The cheapest mix of lines and rings, part by part.' },
  grid: { label: 'Grid', meaning: 'Parallel lines, at the best angle or your own.' },
  rings: { label: 'Rings', meaning: 'Rings that follow the boundary inwards.' },
  ssdp: { label: 'SSDP', meaning: 'The published ring method, with less side overlap.' },
};

export const orderNames: Record<Settings['order'], { label: string; meaning: string }> = {
  tidy: { label: 'Tidy', meaning: 'Fields are finished in turn, and lines do not cross.' },
  energy: { label: 'Least energy', meaning: 'The cheapest route, whatever it looks like.' },
};

export const effortNames: Record<Effort, string> = { draft: 'Quick', normal: 'Normal', thorough: 'Thorough' };
