import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gdal } from './gdal.ts';

/**
 * A tile as the bucket's readme describes it, written by GDAL: samples on whole seconds from its north-west
 * corner, without the east and south edges. It holds `metres(lon, lat)` within `patch`, and sea elsewhere.
 */
export function copernicusTile({ west, south, columns = 3600, overviews = 'NONE' }, patch, metres) {
  const within = (from, to, count) =>
    [from, to].map((at) => Math.round(Math.max(0, Math.min(1, at)) * count));
  const [left, right] = within(patch[0] - west, patch[2] - west, columns);
  const [top, bottom] = within(south + 1 - patch[3], south + 1 - patch[1], 3600);
  const [width, height] = [right - left, bottom - top];
  const cells = Float32Array.from({ length: width * height }, (_, i) =>
    metres(west + (left + (i % width)) / columns, south + 1 - (top + Math.floor(i / width)) / 3600),
  );
  const folder = mkdtempSync(join(tmpdir(), 'ringroute-tile-'));
  const inFolder = (name) => join(folder, name);
  try {
    writeFileSync(inFolder('patch.bil'), cells);
    writeFileSync(
      inFolder('patch.hdr'),
      `ENVI\nsamples = ${width}\nlines = ${height}\nbands = 1\ndata type = 4\nbyte order = 0\n`,
    );
    writeFileSync(
      inFolder('tile.vrt'),
      `<VRTDataset rasterXSize="${columns}" rasterYSize="3600"><SRS>EPSG:4326</SRS>
        <GeoTransform>${[west - 0.5 / columns, 1 / columns, 0, south + 1 + 0.5 / 3600, 0, -1 / 3600]}</GeoTransform>
        <Metadata><MDI key="AREA_OR_POINT">Point</MDI></Metadata>
        <VRTRasterBand dataType="Float32" band="1"><SimpleSource>
          <SourceFilename relativeToVRT="1">patch.bil</SourceFilename>
          <SrcRect xOff="0" yOff="0" xSize="${width}" ySize="${height}"/>
          <DstRect xOff="${left}" yOff="${top}" xSize="${width}" ySize="${height}"/>
        </SimpleSource></VRTRasterBand></VRTDataset>`,
    );
    const options = [
      'BLOCKSIZE=1024',
      'COMPRESS=DEFLATE',
      'PREDICTOR=YES',
      'LEVEL=1',
      `OVERVIEWS=${overviews}`,
      'RESAMPLING=NEAREST',
    ];
    gdal(
      'gdal_translate',
      '-of',
      'COG',
      options.flatMap((each) => ['-co', each]),
      inFolder('tile.vrt'),
      inFolder('tile.tif'),
    );
    return readFileSync(inFolder('tile.tif'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Answers as S3 does, from `tiles` by names such as N44_00_W073. `answer` may take a request over. */
export async function startCopernicus(tiles) {
  const server = createServer((request, response) => {
    handle.requests.push(request);
    const [, name] =
      /^\/Copernicus_DSM_COG_10_(\w+)_00_DEM\/Copernicus_DSM_COG_10_\1_00_DEM\.tif$/.exec(request.url) ?? [];
    const file = tiles[name];
    if (!file) return response.writeHead(404).end('<Error><Code>NoSuchKey</Code></Error>');
    const [first, last] = request.headers.range.match(/\d+/g).map(Number);
    const body = file.subarray(first, last + 1);
    const headers = {
      ETag: '"1"',
      'Content-Length': body.length,
      'Content-Range': `bytes ${first}-${first + body.length - 1}/${file.length}`,
    };
    if (handle.answer?.(response, { file, first, body, headers })) return;
    handle.sentBytes += body.length;
    response.writeHead(206, headers).end(body);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const handle = {
    url: `http://127.0.0.1:${server.address().port}`,
    requests: [],
    sentBytes: 0,
    answer: null,
    /** From now on each connection is dropped, as with no network. The port stays ours. */
    cut: () => void (handle.answer = (response) => response.destroy()),
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
  return handle;
}
