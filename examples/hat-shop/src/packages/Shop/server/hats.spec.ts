import { priceOf } from "./hats";

export = () => {
	it("applies discounts in their order", () => {
		expect(priceOf("Crown", [(price) => price - 100, (price) => price / 2])).to.equal(200);
	});
};
