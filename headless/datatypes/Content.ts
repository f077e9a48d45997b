import { Datatype } from "../values/datatype";
import { expectEnum } from "../values/enums";

interface Fields {
	readonly Uri?: string;
	readonly Object?: object;
}

function sourceOf({ Uri, Object }: Fields): string {
	return Uri !== undefined ? "Uri" : Object ? "Object" : "None";
}

const ContentType = new Datatype<Content, Fields>("Content", {
	getters: {
		SourceType: (fields) => expectEnum("ContentSourceType", sourceOf(fields)),
		Uri: ({ Uri }) => Uri,
		Object: ({ Object }) => Object,
		Opaque: () => undefined,
	},
	text: (fields) => `Content{SourceType=${sourceOf(fields)}${fields.Uri === undefined ? "" : `, Uri=${fields.Uri}`}}`,
});

export const blank = ContentType.create({});

export function fromUri(uri: string): Content {
	return uri === "" ? blank : ContentType.create({ Uri: uri });
}

export const library = {
	none: blank,
	fromUri,
	fromAssetId: (id: number): Content => fromUri(id === 0 ? "" : `rbxassetid://${id}`),
	fromObject: (source: object): Content => ContentType.create({ Object: source }),
};
export const fromLune = ({ Uri }: Content): Content => fromUri(Uri ?? "");
