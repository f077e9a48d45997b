import { Create } from "@rbxts/lading";

// `settings`, beside `packages`, is found by itself. So are the clients.
Create({ Packages: script.Parent!.WaitForChild("packages") }).Run();
