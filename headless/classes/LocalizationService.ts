import { createWith, webCall, type ClassApi } from "../api/class-api";
import type { Node } from "../tree/node";

const LOCALE = "en-us";

const translator = (service: Node, LocaleId: string): object =>
	createWith(service, "Translator", { LocaleId }).expose();
const playerTranslator = (service: Node): object => translator(service, LOCALE);

export const api: ClassApi = {
	defaults: { RobloxLocaleId: LOCALE, SystemLocaleId: LOCALE },
	methods: {
		GetCountryRegionForPlayerAsync: webCall(() => "US"),
		GetTranslatorForPlayer: playerTranslator,
		GetTranslatorForPlayerAsync: webCall(playerTranslator),
		GetTranslatorForLocaleAsync: webCall(translator),
	},
};
