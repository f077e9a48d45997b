import { webCall, type ClassApi } from "../api/class-api";

/** The policy of a player to whom the most is forbidden. */
function strictestPolicy(): object {
	return {
		AreAdsAllowed: false,
		ArePaidRandomItemsRestricted: true,
		AllowedExternalLinkReferences: [],
		IsContentSharingAllowed: false,
		IsEligibleToPurchaseCommerceProduct: false,
		IsEligibleToPurchaseSubscription: false,
		IsEndlessContentAutoplayAllowed: false,
		IsEndlessContentLoadAllowed: false,
		IsPaidItemTradingAllowed: false,
		IsPhotoToAvatarAllowed: false,
		IsSubjectToChinaPolicies: false,
		IsThirdPartyAccountLinkingAllowed: false,
	};
}

export const api: ClassApi = {
	methods: { GetPolicyInfoForPlayerAsync: webCall(strictestPolicy), CanViewBrandProjectAsync: webCall(() => false) },
};
