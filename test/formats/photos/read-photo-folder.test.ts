import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { readPhotoFolder } from '../../../main/formats/photos/read-photo-folder.ts';
import { jpegOf } from '../../support/photos.ts';
import { tempFolder } from '../../support/service.ts';

async function folderWith(files) {
  const folder = tempFolder();
  for (const [name, bytes] of Object.entries(files)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), bytes);
  }
  return folder;
}

test("reads position, and DJI's height, yaw and pitch, from the folders of a card", async () => {
  const dji = { position: [-70.123456, -33.654321], heightM: 59.8, yawDeg: -171.3, pitchDeg: -89.9 };
  const folder = await folderWith({
    'DCIM/100MEDIA/a.JPG': Buffer.concat([jpegOf(dji), Buffer.alloc(1e6)]),
    'DCIM/101MEDIA/b.jpeg': jpegOf({ position: [9.5, 54.2] }),
  });
  const { geotags, warnings } = await readPhotoFolder(folder);
  expect(geotags).toEqual([
    { ...dji, name: join('DCIM/100MEDIA/a.JPG'), position: dji.position.map((n) => expect.closeTo(n, 7)) },
    { name: join('DCIM/101MEDIA/b.jpeg'), position: [expect.closeTo(9.5, 7), expect.closeTo(54.2, 7)] },
  ]);
  expect(warnings).toEqual([]);
});

test('lists the photos that it cannot place, and passes over other files', async () => {
  const folder = await folderWith({
    'cut-short.jpg': jpegOf({ position: [9.5, 54.2] }).subarray(0, 40),
    'empty.jpg': '',
    'no-fix.jpg': jpegOf({ position: [0, 0] }),
    'no-gps.jpg': jpegOf({}),
    'raw.DNG': 'II*',
    '._twin.jpg': 'macOS',
    'log.MRK': '1',
  });
  const { geotags, warnings } = await readPhotoFolder(folder);
  expect(geotags).toEqual([]);
  expect(warnings.map(({ message }) => message)).toEqual([
    '4 photos not counted, as no GPS position could be read: cut-short.jpg, empty.jpg, no-fix.jpg, …',
    '1 photo not counted, as only JPEG files are read: raw.DNG',
  ]);
});

test('names a folder that is not there', async () => {
  await expect(readPhotoFolder(join(await folderWith({}), 'card'))).rejects.toThrow(
    /card: there is no such folder/,
  );
});

test("gimbal angles that are all 0 are unknown, and the aircraft's heading stands in", async () => {
  const photo = { position: [9.5, 54.2], heightM: 60, pitchDeg: 0, flightYawDeg: 75 };
  const { geotags, warnings } = await readPhotoFolder(
    await folderWith({
      'blank.jpg': jpegOf({ ...photo, yawDeg: 0 }),
      'horizon.jpg': jpegOf({ ...photo, yawDeg: 80 }),
    }),
  );
  expect(geotags.map(({ pitchDeg, yawDeg }) => [pitchDeg, yawDeg])).toEqual([
    [undefined, 75],
    [0, 80],
  ]);
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining('angles of 1 photo are all 0'),
  ]);
});
