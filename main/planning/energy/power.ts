export { joulesPerWh, powerOf } from '../../../shared/equipment/power.ts';
