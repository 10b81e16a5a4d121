/** Everything is stored in metric units. These only change what the pilot reads and types. */
export const unitSystems = ['metric', 'imperial'] as const;
export type Units = (typeof unitSystems)[number];

const metresPerFoot = 0.3048;
const metresPerMile = 1609.344;
const squareMetresPerAcre = 4046.8564224;
const joulesPerWattHour = 3600;

/** For each quantity: its symbol, and how many stored units (m, m/s, cm per pixel, kg) make one. */
const unitTable = {
  length: { metric: ['m', 1], imperial: ['ft', metresPerFoot] },
  speed: { metric: ['m/s', 1], imperial: ['mph', metresPerMile / 3600] },
  resolution: { metric: ['cm/px', 1], imperial: ['in/px', 2.54] },
  mass: { metric: ['kg', 1], imperial: ['lb', 0.45359237] },
} as const;
export type Quantity = keyof typeof unitTable;

export function unitSymbol(quantity: Quantity, units: Units): string {
  return unitTable[quantity][units][0];
}

export function toDisplay(stored: number, quantity: Quantity, units: Units): number {
  return stored / unitTable[quantity][units][1];
}

export function fromDisplay(shown: number, quantity: Quantity, units: Units): number {
  return shown * unitTable[quantity][units][1];
}

/** A distance over the ground: "8.5 m", "850 m", "1.25 km"; "850 ft", "1.25 mi". */
export function formatLength(metres: number, units: Units): string {
  const [symbol, size] = units === 'metric' ? ['km', 1000] : ['mi', metresPerMile];
  if (Math.round(Math.abs(metres)) < Math.floor(size)) return formatHeight(metres, units);
  return `${threeFigures(metres / size)} ${symbol}`;
}

/** Always in metres or feet, however high. */
export function formatHeight(metres: number, units: Units): string {
  const shown = toDisplay(metres, 'length', units);
  return `${formatNumber(shown, Math.abs(shown) < 100 ? 1 : 0)} ${unitSymbol('length', units)}`;
}

export function formatArea(squareMetres: number, units: Units): string {
  if (units === 'metric') {
    if (squareMetres < 10_000) return `${formatNumber(squareMetres, squareMetres < 10 ? 1 : 0)} m²`;
    if (squareMetres < 1e7) return `${threeFigures(squareMetres / 10_000)} ha`;
    return `${threeFigures(squareMetres / 1e6)} km²`;
  }
  const acres = squareMetres / squareMetresPerAcre;
  if (acres < 0.5) return `${formatNumber(squareMetres / metresPerFoot ** 2)} ft²`;
  if (acres < 6400) return `${threeFigures(acres)} ac`;
  return `${threeFigures(squareMetres / metresPerMile ** 2)} mi²`;
}

export function formatSpeed(metresPerSecond: number, units: Units, decimals = 1): string {
  return `${formatNumber(toDisplay(metresPerSecond, 'speed', units), decimals)} ${unitSymbol('speed', units)}`;
}

/** Rounded down, so that a pilot who types it in stays within the limit. */
export function formatSpeedLimit(metresPerSecond: number, units: Units): string {
  const tenths = Math.floor(10 * toDisplay(metresPerSecond, 'speed', units) + 1e-9);
  return `${formatNumber(tenths / 10, 1)} ${unitSymbol('speed', units)}`;
}

export function formatResolution(centimetresPerPixel: number, units: Units): string {
  const shown = toDisplay(centimetresPerPixel, 'resolution', units);
  return `${formatNumber(shown, 2)} ${unitSymbol('resolution', units)}`;
}

/** In watt-hours, which is what batteries are marked in everywhere. */
export function formatEnergy(joules: number): string {
  const wattHours = joules / joulesPerWattHour;
  return wattHours < 1000 ? `${threeFigures(wattHours)} Wh` : `${threeFigures(wattHours / 1000)} kWh`;
}

/** "45 s", "4 min 05 s", "24 min", "1 h 05 min". */
export function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 600) return `${Math.floor(whole / 60)} min ${twoDigits(whole % 60)} s`;
  const minutes = Math.round(whole / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${twoDigits(minutes % 60)} min`;
}

/** As a stopwatch shows it: "4:05", "1:04:05". */
export function formatClock(seconds: number): string {
  const whole = Math.floor(seconds);
  const minutes = Math.floor(whole / 60);
  const lead = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${twoDigits(minutes % 60)}`;
  return `${lead}:${twoDigits(whole % 60)}`;
}

/** By their decimals. Making one takes far longer than using it. */
const numberFormats: Intl.NumberFormat[] = [];

/** Thousands grouped and trailing zeros dropped. The locale is fixed so that plans and reports do not vary. */
export function formatNumber(value: number, decimals = 0): string {
  const format = (numberFormats[decimals] ??= new Intl.NumberFormat('en-US', {
    maximumFractionDigits: decimals,
  }));
  // Adding zero turns a rounded -0 into 0.
  return format.format(Number(value.toFixed(decimals)) + 0);
}

/** "1 flight", "1,200 photos". */
export function formatCount(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

function threeFigures(value: number): string {
  const size = Math.abs(value);
  return formatNumber(value, size < 10 ? 2 : size < 100 ? 1 : 0);
}

function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}
