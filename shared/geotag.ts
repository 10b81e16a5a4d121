import exifr from 'exifr';
import { z } from 'zod';
import type { Problem } from './problem.ts';
import { lonLatSchema } from './site.ts';
import { formatCount } from './units.ts';

/** Where and how a photo was taken. A figure that the photo does not give is absent. */
export const geotagSchema = z.object({
  name: z.string(),
  position: lonLatSchema,
  /** By the camera's clock, which only has to put the photos in order. */
  takenAt: z.string().optional(),
  /** Above the take-off point. */
  heightM: z.number().optional(),
  /** Of the photo's top edge, clockwise from north. */
  yawDeg: z.number().optional(),
  /** -90 is straight down. */
  pitchDeg: z.number().optional(),
  focalLengthMm: z.number().optional(),
  focalLength35Mm: z.number().optional(),
});
export type Geotag = z.infer<typeof geotagSchema>;

/** A file from a folder or a file dialog. `name` may include folders. */
export interface PhotoFile {
  name: string;
  /** The first `bytes` of the file. */
  head(bytes: number): Promise<Uint8Array>;
}

/** EXIF and XMP come first in a JPEG, and take at most 64 KB each. */
const headBytes = 256 * 1024;
const filesAtOnce = 16;
const otherImages = /\.(dng|tiff?|heic|heif|png|raw|arw|cr[23]|nef|iiq)$/i;

/** Reads the head of each JPEG. Both sides use this, so that gigabytes of photos never cross the bridge. */
export async function readGeotags(
  files: PhotoFile[],
  onProgress?: (fraction: number) => void,
): Promise<{ geotags: Geotag[]; warnings: Problem[] }> {
  // macOS leaves a hidden twin beside each file on a memory card.
  const visible = files.filter(({ name }) => !/(^|[\\/])\./.test(name));
  const jpegs = visible.filter(({ name }) => /\.jpe?g$/i.test(name));
  const read: (Reading | null)[] = [];
  for (let i = 0; i < jpegs.length; i += filesAtOnce) {
    read.push(...(await Promise.all(jpegs.slice(i, i + filesAtOnce).map(readingOf))));
    onProgress?.(read.length / jpegs.length);
  }
  return {
    geotags: read.flatMap((reading) => reading?.geotag ?? []),
    warnings: [
      ...photosLeftOut(
        jpegs.filter((_, i) => !read[i]),
        'no GPS position could be read',
      ),
      ...photosLeftOut(
        visible.filter(({ name }) => otherImages.test(name)),
        'only JPEG files are read',
      ),
      ...blankGimbals(read.filter((reading) => reading?.blankGimbal).length),
    ],
  };
}

export function photosLeftOut(photos: { name: string }[], reason: string): Problem[] {
  if (photos.length === 0) return [];
  const names =
    photos
      .slice(0, 3)
      .map(({ name }) => name)
      .join(', ') + (photos.length > 3 ? ', …' : '');
  return [
    {
      code: 'photos-left-out',
      message: `${formatCount(photos.length, 'photo')} not counted, as ${reason}: ${names}`,
    },
  ];
}

function blankGimbals(photos: number): Problem[] {
  if (photos === 0) return [];
  const message = `The gimbal angles of ${formatCount(photos, 'photo')} are all 0, which some cameras write for unknown. The planned pitch and the aircraft's heading are assumed.`;
  return [{ code: 'gimbal-unknown', message }];
}

interface Reading {
  geotag: Geotag;
  blankGimbal: boolean;
}

async function readingOf({ name, head }: PhotoFile): Promise<Reading | null> {
  const tags: Record<string, unknown> | undefined = await head(headBytes)
    .then((bytes) => exifr.parse(bytes, { xmp: true, reviveValues: false }))
    .catch(() => undefined);
  if (!tags) return null;
  const figure = (key: string) => {
    const value = Number.parseFloat(String(tags[key]));
    return Number.isFinite(value) ? value : undefined;
  };
  const position = lonLatSchema.safeParse([tags.longitude, tags.latitude]).data;
  // Cameras write zeros until they have a fix.
  if (!position || (position[0] === 0 && position[1] === 0)) return null;
  const [pitchDeg, yawDeg, rollDeg] = ['Pitch', 'Yaw', 'Roll'].map((axis) => figure(`Gimbal${axis}Degree`));
  // A Mini 2, and a P1 on a Matrice 400, write zeros wherever the camera points.
  const blankGimbal = pitchDeg === 0 && !yawDeg && !rollDeg;
  const geotag = {
    name,
    position,
    takenAt: typeof tags.DateTimeOriginal === 'string' ? tags.DateTimeOriginal : undefined,
    heightM: figure('RelativeAltitude'),
    yawDeg: (blankGimbal ? undefined : yawDeg) ?? figure('FlightYawDegree'),
    pitchDeg: blankGimbal ? undefined : pitchDeg,
    focalLengthMm: figure('FocalLength') || undefined,
    focalLength35Mm: figure('FocalLengthIn35mmFormat') || undefined,
  };
  return { geotag, blankGimbal };
}
