/** The starts of keys that their makers publish for testing, and that are the same for everyone. */
const PUBLISHED_KEYS = [
  'Eby8vdM02xNO', // Azurite, Azure Storage's emulator
  'C2y6yDjf5/R+ob0N', // Azure Cosmos DB's emulator
  '6LeIxAcTAAAAA', // reCAPTCHA
];

export function isPublishedKey(value: string): boolean {
  return PUBLISHED_KEYS.some((start) => value.includes(start));
}
