import { Create } from "@rbxts/lading";

Create({ Packages: script.Parent!.WaitForChild("packages") }).Run();
