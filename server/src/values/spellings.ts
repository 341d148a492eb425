// The ways of writing a type that several languages and libraries share.

/** Whether a text is accepted. A numeric type gives the number instead, or NaN, so that a range can be checked. */
export type ValueSyntax = (value: string) => boolean | number;

export const matching =
  (form: RegExp): ValueSyntax =>
  (value) =>
    form.test(value);

export const words =
  (list: string): ValueSyntax =>
  (value) =>
    list.split(' ').includes(value);

export const wordsInAnyCase =
  (list: string): ValueSyntax =>
  (value) =>
    words(list)(value.toLowerCase());

export const trimmed =
  (spelling: ValueSyntax): ValueSyntax =>
  (value) =>
    spelling(value.trim());

export const either =
  (first: ValueSyntax, second: ValueSyntax): ValueSyntax =>
  (value) =>
    first(value) || second(value);

/** A number of this form. One whose size JavaScript cannot read, such as `nan`, is accepted and has none. */
export const numeral =
  (form: RegExp): ValueSyntax =>
  (value) => {
    if (!form.test(value)) return false;
    const number = Number(value.replaceAll('_', ''));
    return Number.isNaN(number) || number;
  };

/** As `numeral`, where a leading 0 makes it octal. */
export const basePrefixed =
  (form: RegExp): ValueSyntax =>
  (value) => {
    if (!form.test(value)) return false;
    const digits = value.replace(/^[+-]|_/g, '').replace(/^0(?=\d)/, '0o');
    return Number(digits.replace(/^0d/i, '')) * (value.startsWith('-') ? -1 : 1);
  };

export const where =
  (spelling: ValueSyntax, holds: (number: number) => boolean): ValueSyntax =>
  (value) => {
    const number = spelling(value);
    return typeof number === 'number' && holds(number) && number;
  };

export const whole = (spelling: ValueSyntax): ValueSyntax => where(spelling, Number.isInteger);

export const port = (spelling: ValueSyntax, lowest = 1): ValueSyntax =>
  where(whole(spelling), (number) => number >= lowest && number <= 65535);

export const digits = numeral(/^[+-]?\d+$/);
export const decimal = numeral(/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i);
export const filledNumber: ValueSyntax = (value) => value.trim() !== '' && Number(value);

export const url: ValueSyntax = (value) => URL.canParse(value);
export const email = matching(/^[^\s@:]+@[^\s@.]+(\.[^\s@.]+)+$/);
export const uuid = matching(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i);
export const ipv4 = matching(/^((25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(\.(?!$)|$)){4}$/);
export const ipv6: ValueSyntax = (value) =>
  /^[\da-f:.]+(%\w+)?$/i.test(value) && URL.canParse(`x://[${value.split('%')[0]}]`);
export const ip = either(ipv4, ipv6);
export const host = either(ip, matching(/^[\p{L}\p{N}_-]+(\.[\p{L}\p{N}_-]+)*\.?$/u));

export const json: ValueSyntax = (value) => {
  try {
    JSON.parse(value);
    return true;
  } catch {
    return false;
  }
};
