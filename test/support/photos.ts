import { photosOf } from '../../shared/photos.ts';

/** The geotags that a DJI camera would write on these flights. */
export function geotagsOf({ flights, captures }) {
  return flights
    .flatMap((flight) => photosOf(flight, captures))
    .map((photo, i) => ({
      name: `DJI_${String(i + 1).padStart(4, '0')}.JPG`,
      position: photo.position,
      heightM: photo.heightM,
      yawDeg: photo.headingDeg,
      pitchDeg: captures[photo.capture].gimbalPitchDeg,
    }));
}

/** A JPEG with no picture: EXIF GPS where there is a position, and DJI's XMP where there is a height. */
export function jpegOf({ position, heightM, yawDeg, pitchDeg, flightYawDeg = yawDeg }) {
  const signed = (value) => `${value < 0 ? '' : '+'}${value.toFixed(2)}`;
  const segments = [];
  if (position) segments.push(Buffer.concat([Buffer.from('Exif\0\0'), gpsTiff(position)]));
  if (heightM !== undefined) {
    segments.push(
      Buffer.from(`http://ns.adobe.com/xap/1.0/\0<x:xmpmeta xmlns:x="adobe:ns:meta/">
 <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
  <rdf:Description rdf:about="DJI Meta Data" xmlns:drone-dji="http://www.dji.com/drone-dji/1.0/"
   drone-dji:AbsoluteAltitude="+412.30"
   drone-dji:RelativeAltitude="${signed(heightM)}"
   drone-dji:GimbalYawDegree="${signed(yawDeg)}"
   drone-dji:GimbalPitchDegree="${signed(pitchDeg)}"
   drone-dji:FlightYawDegree="${signed(flightYawDeg)}">
  </rdf:Description>
 </rdf:RDF>
</x:xmpmeta>`),
    );
  }
  const app1 = (body) => [Buffer.from([0xff, 0xe1]), bigEndian(2, body.length + 2), body];
  return Buffer.concat([Buffer.from([0xff, 0xd8]), ...segments.flatMap(app1), Buffer.from([0xff, 0xd9])]);
}

function gpsTiff([lon, lat]) {
  const entry = (tag, type, count, value) => [bigEndian(2, tag, type), bigEndian(4, count, value)];
  const letter = (text) => text.charCodeAt(0) * 2 ** 24;
  const rationals = (value) => {
    const seconds = Math.abs(value) * 3600;
    return bigEndian(
      4,
      Math.floor(seconds / 3600),
      1,
      Math.floor(seconds / 60) % 60,
      1,
      Math.round((seconds % 60) * 1e4),
      1e4,
    );
  };
  const [gpsAt, valuesAt] = [26, 80];
  return Buffer.concat([
    Buffer.from('MM\0*\0\0\0\x08\0\x01'),
    ...entry(0x8825, 4, 1, gpsAt),
    bigEndian(2, 0, 0, 4),
    ...entry(1, 2, 2, letter(lat < 0 ? 'S' : 'N')),
    ...entry(2, 5, 3, valuesAt),
    ...entry(3, 2, 2, letter(lon < 0 ? 'W' : 'E')),
    ...entry(4, 5, 3, valuesAt + 24),
    bigEndian(4, 0),
    rationals(lat),
    rationals(lon),
  ]);
}

function bigEndian(bytes, ...values) {
  const buffer = Buffer.alloc(bytes * values.length);
  values.forEach((value, i) => buffer.writeUIntBE(value, i * bytes, bytes));
  return buffer;
}
