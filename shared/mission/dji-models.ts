interface Model {
  /** The numbers by which a DJI route names its aircraft and camera. */
  numbers: [drone: number, variant: number, payload: number];
  /** The presets to plan it with. Of several cameras the first is the usual one. */
  aircraft: string;
  cameras: string[];
  /** Where the camera has several lenses, the route's name for the one that maps. `visable` is DJI's spelling. */
  lens?: 'wide' | 'visable';
}

const zenmuse = {
  P1: { payload: 50, cameras: ['Zenmuse P1 35 mm', 'Zenmuse P1 24 mm', 'Zenmuse P1 50 mm'] },
  L2: { payload: 84, cameras: ['Zenmuse L2 RGB'] },
  H20: { payload: 42, cameras: ['Zenmuse H20 wide'], lens: 'wide' },
  H20T: { payload: 43, cameras: ['Zenmuse H20 wide'], lens: 'wide' },
  H30: { payload: 82, cameras: ['Zenmuse H30 wide'], lens: 'wide' },
  H30T: { payload: 83, cameras: ['Zenmuse H30 wide'], lens: 'wide' },
} satisfies Record<string, { payload: number } & Pick<Model, 'cameras' | 'lens'>>;
const carriers = { 'M300 RTK': 60, 'M350 RTK': 89, M400: 103 };

function carrying(aircraft: keyof typeof carriers, camera: keyof typeof zenmuse): Model {
  const { payload, ...rest } = zenmuse[camera];
  return { numbers: [carriers[aircraft], 0, payload], aircraft, ...rest };
}

const table = {
  'Mavic 3E': { numbers: [77, 0, 66], aircraft: 'Mavic 3E', cameras: ['Mavic 3E'] },
  'Mavic 3T': { numbers: [77, 1, 67], aircraft: 'Mavic 3E', cameras: ['Mavic 3T wide'], lens: 'wide' },
  'Mavic 3M': { numbers: [77, 2, 68], aircraft: 'Mavic 3M', cameras: ['Mavic 3M RGB'], lens: 'visable' },
  'Matrice 4E': { numbers: [99, 0, 88], aircraft: 'Matrice 4E', cameras: ['Matrice 4E'], lens: 'visable' },
  'Matrice 4T': {
    numbers: [99, 1, 89],
    aircraft: 'Matrice 4T',
    cameras: ['Matrice 4T wide'],
    lens: 'visable',
  },
  M30: { numbers: [67, 0, 52], aircraft: 'M30', cameras: ['M30 wide'], lens: 'wide' },
  M30T: { numbers: [67, 1, 53], aircraft: 'M30', cameras: ['M30 wide'], lens: 'wide' },
  'M300 RTK + P1': carrying('M300 RTK', 'P1'),
  'M300 RTK + L2': carrying('M300 RTK', 'L2'),
  'M300 RTK + H20': carrying('M300 RTK', 'H20'),
  'M300 RTK + H20T': carrying('M300 RTK', 'H20T'),
  'M300 RTK + H30': carrying('M300 RTK', 'H30'),
  'M300 RTK + H30T': carrying('M300 RTK', 'H30T'),
  'M350 RTK + P1': carrying('M350 RTK', 'P1'),
  'M350 RTK + L2': carrying('M350 RTK', 'L2'),
  'M350 RTK + H20': carrying('M350 RTK', 'H20'),
  'M350 RTK + H20T': carrying('M350 RTK', 'H20T'),
  'M350 RTK + H30': carrying('M350 RTK', 'H30'),
  'M350 RTK + H30T': carrying('M350 RTK', 'H30T'),
  'M400 + P1': carrying('M400', 'P1'),
  'M400 + L2': carrying('M400', 'L2'),
  'M400 + H30': carrying('M400', 'H30'),
  'M400 + H30T': carrying('M400', 'H30T'),
} satisfies Record<string, Model>;

export type DjiModel = keyof typeof table;
export const djiModels: Record<DjiModel, Model> = table;
export const djiModelNames = Object.keys(djiModels) as DjiModel[];

/** The presets that a model stands for, when the settings name no others. */
export function djiEquipment(model: DjiModel): { aircraft: string; camera: string } {
  return { aircraft: djiModels[model].aircraft, camera: djiModels[model].cameras[0] };
}

interface Named {
  djiModel: DjiModel | null;
  aircraft: { name?: string };
  camera: { name?: string };
}

/** The model that was chosen, or else the one whose every word is in the aircraft's or the camera's name. */
export function djiModelOf({ djiModel, aircraft, camera }: Named): DjiModel | null {
  const among = (words: string[]) =>
    djiModelNames.find((model) => wordsOf(model).every((word) => words.includes(word)));
  const [cameraWords, aircraftWords] = [wordsOf(camera.name), wordsOf(aircraft.name)];
  // The camera alone comes first: a Mavic 3T is planned as a Mavic 3E with another camera.
  const [ofCamera, ofAircraft] = [among(cameraWords), among(aircraftWords)];
  const shareIt =
    ofCamera && ofAircraft && djiModels[ofCamera].cameras[0] === djiModels[ofAircraft].cameras[0];
  return djiModel ?? (shareIt ? ofAircraft : ofCamera) ?? among([...cameraWords, ...aircraftWords]) ?? null;
}

/** DJI's number for a camera of another maker. */
const otherPayload = 65_534;

/** What a route says of the equipment. Pilot 2 needs some aircraft named, so an unknown one is a Mavic 3E. */
export function djiIdentity(settings: Named): Pick<Model, 'numbers' | 'lens'> & { title: string } {
  const model = djiModelOf(settings);
  if (model) return { title: model, ...djiModels[model] };
  const words = wordsOf(settings.aircraft.name);
  const carrier = Object.entries(carriers).find(([name]) => words.includes(wordsOf(name)[0]));
  if (!carrier) return { title: 'Mavic 3E', ...djiModels['Mavic 3E'] };
  return { title: `${carrier[0]} with another maker’s camera`, numbers: [carrier[1], 0, otherPayload] };
}

function wordsOf(name = ''): string[] {
  return name.toLowerCase().match(/[a-z0-9]+/g) ?? [];
}
