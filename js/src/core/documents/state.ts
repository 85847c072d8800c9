// Gives the page the settings that Python declares.
import {
  type Attempts,
  FIELD_SETTINGS,
  type FieldState,
  KINDS,
  PATH_SETTINGS,
  type Place,
} from "../declared";
import { Wiring } from "../plowing/wiring";
import type { Document, FieldKind } from "./document";

export type SwitchName = {
  [Name in keyof FieldState]: FieldState[Name] extends boolean ? Name : never;
}[keyof FieldState];

/** Returns the declarations of the settings that one kind of widget has. */
export function settingsOf(widget: Document["widget"]) {
  const all = widget === "path" ? PATH_SETTINGS : FIELD_SETTINGS;
  return all.filter((setting) => (setting.widget ?? widget) === widget);
}

/** Returns a widget's default state, which also has the settings of other kinds of widget. */
export function usualState(widget: FieldKind): FieldState {
  const defaults = Object.fromEntries(FIELD_SETTINGS.map((own) => [own.name, own.default]));
  const { rows, fields } = KINDS[widget];
  return { ...(defaults as unknown as FieldState), rows, oxen: fields };
}

export function wiringOf({ oxen, word, inverse }: FieldState): Wiring {
  return new Wiring(oxen, word ?? "", inverse);
}

export function solved({ entries }: Attempts): Place[] {
  return entries.flatMap(([field, n, k, , right]): Place[] => (right ? [[field, n, k]] : []));
}

/** Writes a place as the setting `selected` holds it. */
export function selection(wiring: Wiring, [field, n, k]: Place): FieldState["selected"] {
  const mark = wiring.mark(field);
  return mark === undefined ? [n, k] : [n, k, mark];
}

export function selectedPlace({ selected }: FieldState): Place | null {
  if (!selected) return null;
  const [n, k, mark = 0] = selected;
  return [typeof mark === "number" ? mark : Number(mark === "right"), n, k];
}
