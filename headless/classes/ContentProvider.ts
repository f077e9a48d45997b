import { ignored, webCall, type ClassApi } from "../api/class-api";
import { enumItem } from "../values/enums";

const success = (): unknown => enumItem("AssetFetchStatus", "Success");

export const api: ClassApi = {
	methods: {
		Preload: ignored,
		PreloadAsync: webCall((_, contents: Array<defined>, callback?: Callback) => {
			for (const content of contents) if (typeIs(content, "string")) callback?.(content, success());
		}),
		GetAssetFetchStatus: success,
		GetAssetFetchStatusChangedSignal: (node, id: string) => node.signal(`Fetched ${id}`).expose(),
	},
};
