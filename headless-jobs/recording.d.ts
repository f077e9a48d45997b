// What `--trace` records of one play spec. The job makes it, and the command puts it in the page that shows it.

/** `#rrggbbaa` */
export type Colour = string;

/** How one GuiObject is drawn. Lengths are in pixels of the screen, with any UIScale applied. */
export interface Look {
	readonly name: string;
	readonly className: string;
	/** From the corner of the box that holds this one. */
	readonly x: number;
	readonly y: number;
	readonly width: number;
	readonly height: number;
	readonly rotation?: number;
	readonly clips?: boolean;
	readonly opacity?: number;
	/** The ZIndex, where that counts across a whole ScreenGui. Elsewhere the order of `children` says it all. */
	readonly layer?: number;
	readonly fill?: Colour;
	/** The tint of an image, which is not fetched. */
	readonly image?: Colour;
	readonly radius?: number;
	readonly border?: Colour;
	readonly borderWidth?: number;
	readonly text?: string;
	readonly textColour?: Colour;
	readonly textOutline?: Colour;
	readonly textSize?: number;
	/** The names of the enum items, such as `Left` and `Top`. */
	readonly alignX?: string;
	readonly alignY?: string;
	readonly wraps?: boolean;
	/** Whether the step clicks on this box, or types into it. */
	readonly isTarget?: boolean;
}

export interface Box {
	readonly look: Look;
	/** From back to front, each by its index in `boxes`. */
	readonly children: ReadonlyArray<number>;
}

/** `Ref` stands for a box. In a finished recording, that is its index in `boxes`. */
export interface Screen<Ref = number> {
	readonly player: string;
	/** The whole screen, with a box in it for each ScreenGui. */
	readonly picture: Ref;
	/** BillboardGuis and SurfaceGuis. */
	readonly signs: ReadonlyArray<Ref>;
	/** What the picture cannot show, such as a purchase prompt. */
	readonly notes: ReadonlyArray<string>;
}

export interface RecordedServer<Ref = number> {
	readonly name: string;
	readonly state: "running" | "frozen" | "closing";
	readonly screens: ReadonlyArray<Screen<Ref>>;
}

export interface RecordedEvent {
	/** A `gap` stands for events that were left out. */
	readonly kind: "message" | "remote" | "store" | "print" | "warning" | "error" | "gap";
	/** Game time since `play`, skips included. */
	readonly seconds: number;
	readonly side: string;
	/** Those who were sent a message. */
	readonly receivers?: ReadonlyArray<string>;
	/** The message, the remote or the data store call. */
	readonly subject?: string;
	readonly text: string;
}

/** One call of a spec, or one move of an exploration. */
export interface RecordedStep<Ref = number> {
	/** The player or the server that the call was made on. */
	readonly actor: string;
	/** Such as `Click("Buy")`. */
	readonly call: string;
	/** The script and the line that made the call. */
	readonly place?: string;
	/** When the step ended. */
	readonly seconds: number;
	readonly threw?: boolean;
	/** As the step left them. For a step with a target, as they were just before the click. */
	readonly servers: ReadonlyArray<RecordedServer<Ref>>;
	/** Since the step before. */
	readonly events: ReadonlyArray<RecordedEvent>;
}

export interface Recording {
	/** A box that has not changed is shared by all the steps that show it. */
	readonly boxes: ReadonlyArray<Box>;
	readonly steps: ReadonlyArray<RecordedStep>;
	/** How many steps came before the first that was kept. */
	readonly stepsLeftOut: number;
}
