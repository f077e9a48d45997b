import { createWith, webCall, type ClassApi } from "../api/class-api";
import type { Node } from "../tree/node";

const translator = (service: Node): object => createWith(service, "Translator", { LocaleId: "en-us" }).expose();

export const api: ClassApi = {
	defaults: { RobloxLocaleId: "en-us", SystemLocaleId: "en-us" },
	methods: {
		GetCountryRegionForPlayerAsync: webCall(() => "US"),
		GetTranslatorForPlayer: translator,
		GetTranslatorForPlayerAsync: webCall(translator),
		GetTranslatorForLocaleAsync: webCall(translator),
	},
};
