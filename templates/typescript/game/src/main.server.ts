// Boots everything in `packages`, with the settings beside it. Clients start by themselves.
import { Create } from "@rbxts/lading";

Create({ Packages: script.Parent!.WaitForChild("packages") }).Run();
