import { DAY, offsetOf } from '../../utils/calendar.js';

const zones = new Map<string, Intl.DateTimeFormat>();

/** A cached formatter that prints a zone's UTC offset. It throws for an unknown zone. */
export function zoneOf(timeZone: string): Intl.DateTimeFormat {
  const zone =
    zones.get(timeZone) ?? new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  zones.set(timeZone, zone);
  return zone;
}

/** The first instant at which a zone's clocks show a wall time, or `NaN` if they skip it. */
export function instantIn(timeZone: string, wall: number): number {
  const zone = zoneOf(timeZone);
  const offsetAt = (time: number): number => offsetOf(zone.format(time));
  // The offsets of the day before and the day after are all that can apply. When both do, the
  // clocks went back, and the first gives the earlier instant.
  const instants = [wall - offsetAt(wall - DAY), wall - offsetAt(wall + DAY)];
  return instants.find((time) => time + offsetAt(time) === wall) ?? NaN;
}

/** The first instant of a day, whose midnight the clocks may skip. `NaN` if they skip all of it. */
export function startOfDayIn(timeZone: string, midnight: number): number {
  const instant = instantIn(timeZone, midnight);
  if (!Number.isNaN(instant)) return instant;
  const zone = zoneOf(timeZone);
  const jump = midnight - offsetOf(zone.format(midnight - DAY));
  return jump + offsetOf(zone.format(jump)) < midnight + DAY ? jump : NaN;
}
