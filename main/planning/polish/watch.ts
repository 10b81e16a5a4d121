import { outlineLength, shapeArea, type Point } from '../../geometry/point.ts';
import { photoSight } from '../coverage/photo-sight.ts';
import { lineSight, type Sight } from '../coverage/sight.ts';
import { Witnesses } from '../coverage/witnesses.ts';
import type { Job, Layer } from '../job.ts';

/** Some witnesses, and what they ask of the legs. */
export interface Watch {
  witnesses: Witnesses;
  sight: Sight;
}

/** What a leg is sure to see is taken as smaller by this share of the witnesses' step, for the ground between them. */
const sightMargin = 0.15;
/** A photo is several spacings wide, so photos are counted on witnesses this many times farther apart. */
const photoSparseness = 2.5;
/** Fewer miss the shape of a tiny site; more take too long on a vast one. */
const fewestWitnesses = 1500;
const mostWitnesses = 400_000;
/** Each variant's step is longer by this share, which puts its witnesses in other places. */
const variantGrowth = 1.03;

/** Watches the lines' promises at about `perSpacing` witnesses to a line spacing, and at some `extra` spots. */
export function lineWatch(
  { target, swath }: Layer,
  perSpacing: number,
  extra: Point[] = [],
  variant = 0,
): Watch {
  const sideM = Math.sqrt(shapeArea(target));
  const outlineM = outlineLength(target);
  const enoughM = Math.max(sideM / Math.sqrt(fewestWitnesses), outlineM / fewestWitnesses);
  const affordableM = Math.max(sideM / Math.sqrt(mostWitnesses), outlineM / mostWitnesses);
  const stepM =
    Math.max(affordableM, Math.min(swath.spacingM / perSpacing, enoughM)) * variantGrowth ** variant;
  return {
    witnesses: new Witnesses(target, stepM, extra),
    sight: lineSight(swath, marginM(swath.spacingM, stepM)),
  };
}

/** All of a layer's watches. The first is the lines'; on level ground that alone makes sure of one photo. */
export function watchesOf(job: Job, layer: Layer, perSpacing: number): Watch[] {
  const lines = lineWatch(layer, perSpacing);
  if (layer.minPhotos === 1 && !job.relief) return [lines];
  const witnesses = new Witnesses(layer.target, lines.witnesses.stepM * photoSparseness);
  return [
    lines,
    { witnesses, sight: photoSight(job, layer, marginM(layer.swath.spacingM, witnesses.stepM)) },
  ];
}

function marginM(spacingM: number, stepM: number): number {
  return sightMargin * Math.min(stepM, spacingM / 8);
}
