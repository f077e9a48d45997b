import type { Hat } from "../shared/net";

export type Discount = (price: number) => number;

export const HATS: Record<Hat, { readonly price: number; readonly colour: Color3 }> = {
	"Top Hat": { price: 80, colour: new Color3(0.1, 0.1, 0.1) },
	Crown: { price: 500, colour: new Color3(1, 0.8, 0) },
};

export function priceOf(hat: Hat, discounts: ReadonlyArray<Discount>): number {
	return discounts.reduce((price, discount) => discount(price), HATS[hat].price);
}

export function putOn(character: Model, hat: Hat | undefined): void {
	character.FindFirstChild("ShopHat")?.Destroy();
	const head = character.FindFirstChild("Head");
	if (hat === undefined || !head?.IsA("BasePart")) return;
	const part = new Instance("Part");
	part.Name = "ShopHat";
	part.SetAttribute("Hat", hat);
	part.Size = Vector3.one;
	part.Color = HATS[hat].colour;
	part.CanCollide = false;
	part.Massless = true;
	const weld = new Instance("Weld");
	weld.Part0 = head;
	weld.Part1 = part;
	weld.C0 = new CFrame(0, 1, 0);
	weld.Parent = part;
	part.Parent = character;
}
