import { DAY, offsetTime } from './calendar.js';

const zones = new Map<string, Intl.DateTimeFormat>();

/** A zone's offset at an instant, in milliseconds. */
export const zoneOffset = (timeZone: string, time: number): number => {
  const zone =
    zones.get(timeZone) ?? new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  zones.set(timeZone, zone);
  return offsetTime(zone.format(time));
};

/** The first instant at which a zone's clocks show a wall time, or `NaN` if they skip it. */
export const instantIn = (timeZone: string, wall: number): number => {
  // The offsets of the day before and the day after are all that can apply. When both do, the
  // clocks went back, and the first gives the earlier instant.
  const instants = [-DAY, DAY].map((shift) => wall - zoneOffset(timeZone, wall + shift));
  return instants.find((time) => wall - zoneOffset(timeZone, time) === time) ?? NaN;
};
