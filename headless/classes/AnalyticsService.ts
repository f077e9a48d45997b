import { each, ignored, type ClassApi } from "../api/class-api";

export const api: ClassApi = {
	methods: each(
		"LogCustomEvent LogEconomyEvent LogFunnelStepEvent LogOnboardingFunnelStepEvent LogProgressionEvent LogProgressionStartEvent LogProgressionCompleteEvent LogProgressionFailEvent",
		ignored,
	),
};
