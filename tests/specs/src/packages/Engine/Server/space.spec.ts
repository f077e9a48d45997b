import { PhysicsService, Workspace } from "@rbxts/services";
import { make, near, SITE, withSite } from "../support";

const { zero, xAxis, yAxis } = Vector3;

const castDown = (offset: Vector3, params?: RaycastParams) =>
	Workspace.Raycast(SITE.add(offset), yAxis.mul(-20), params);

export = () => {
	it(
		"casts a ray to the nearest face, but not out of a part, nor beyond its length",
		withSite((add) => {
			const [upper, lower] = [add(zero), add(yAxis.mul(-5))];
			const hit = castDown(yAxis.mul(10))!;
			expect(
				`${hit.Instance === upper} ${math.round(hit.Distance)} ${hit.Material.Name} ${typeOf(hit)}`,
			).to.equal("true 9 Plastic RaycastResult");
			near(hit.Normal, yAxis);
			expect(castDown(zero)!.Instance).to.equal(lower);
			expect(castDown(yAxis.mul(22))).to.equal(undefined);
		}),
	);

	it(
		"casts at a ball, a cylinder and a wedge by their shapes",
		withSite((add) => {
			const part = add(zero);
			const heights = ([Enum.PartType.Ball, Enum.PartType.Cylinder, Enum.PartType.Wedge] as const).map(
				(shape) => {
					part.Shape = shape;
					return "%.1f".format(castDown(new Vector3(0.6, 10, 0.6))!.Position.Y - SITE.Y);
				},
			);
			expect(heights.join(" ")).to.equal("0.5 0.8 0.6");
		}),
	);

	it(
		"casts a block and a sphere to where they first touch",
		withSite((add) => {
			const part = add(zero);
			const [start, down] = [SITE.add(new Vector3(1.6, 10, 0)), yAxis.mul(-20)];
			const sphere = Workspace.Spherecast(start, 1, down)!;
			expect(sphere.Distance).to.be.near(8.2, 0.01);
			near(sphere.Position, SITE.add(new Vector3(1, 1, 0)));
			const castBlock = (width: number) => Workspace.Blockcast(new CFrame(start), Vector3.one.mul(width), down);
			expect(castBlock(2)!.Distance).to.be.near(8, 0.01);
			near(castBlock(2)!.Normal, yAxis);
			expect(castBlock(1)).to.equal(undefined);
			part.Shape = Enum.PartType.Ball;
			expect(castBlock(2)!.Distance).to.be.near(8.2, 0.01);
		}),
	);

	it(
		"filters a query by instances, by CanQuery and by collision group",
		withSite((add, model) => {
			const [upper, lower] = [add(zero), add(yAxis.mul(-5))];
			const params = new RaycastParams();
			const found = () => castDown(yAxis.mul(10), params)?.Instance;
			params.AddToFilter(model);
			expect(found()).to.equal(undefined);
			params.FilterType = Enum.RaycastFilterType.Include;
			upper.CanQuery = false;
			expect(found()).to.equal(upper);
			upper.CanCollide = false;
			expect(found()).to.equal(lower);
			PhysicsService.RegisterCollisionGroup("EngineSpec");
			PhysicsService.CollisionGroupSetCollidable("EngineSpec", "Default", false);
			lower.CollisionGroup = "EngineSpec";
			expect(found()).to.equal(undefined);
		}),
	);

	it(
		"finds the parts in a box, a radius and a part",
		withSite((add) => {
			const [middle, turned] = [add(zero), add(xAxis.mul(2.3))];
			expect(Workspace.GetPartsInPart(middle).size()).to.equal(0);
			turned.Orientation = yAxis.mul(45);
			expect(Workspace.GetPartsInPart(middle)[0]).to.equal(turned);
			expect(Workspace.GetPartBoundsInRadius(SITE.sub(xAxis.mul(2)), 1.1).size()).to.equal(1);
			expect(Workspace.GetPartBoundsInBox(new CFrame(SITE), Vector3.one.mul(9)).size()).to.equal(2);
		}),
	);

	it(
		"bounds, pivots and scales a model, with its attachments",
		withSite((add, model) => {
			const [first, second] = [add(zero), add(xAxis.mul(4))];
			const attachment = make("Attachment", { Position: xAxis }, second);
			near(model.GetBoundingBox()[1], new Vector3(6, 2, 2));
			model.PrimaryPart = first;
			model.PivotTo(CFrame.Angles(0, 0, math.pi / 2).add(SITE));
			near(attachment.WorldPosition, SITE.add(yAxis.mul(5)));
			model.ScaleTo(2);
			near(attachment.WorldPosition, SITE.add(yAxis.mul(10)));
			expect(second.Mass).to.be.near(4 ** 3 * 0.7, 0.01);
		}),
	);

	it(
		"puts a part where its weld says, and moves it with the other",
		withSite((add, model) => {
			const [base, held] = [add(zero), add(xAxis.mul(9))];
			held.Anchored = false;
			make("Weld", { Part0: base, Part1: held, C0: new CFrame(yAxis.mul(3)) }, model);
			base.CFrame = base.CFrame.add(xAxis);
			task.wait();
			near(held.Position, SITE.add(new Vector3(1, 3, 0)));
			expect(held.AssemblyRootPart).to.equal(base);
		}),
	);
};
