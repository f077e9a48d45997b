import { service } from "./each";
import { packageOf } from "./sketches";

/** Locks a profile while it loads, and saves before it unlocks. */
export function data(loadSeconds: number | string, saveSeconds: number | string) {
	const body = `self.profiles = context:EachPlayer(function(player, scope)
		print("lock:" .. player.Name) task.wait(${loadSeconds})
		scope:Add(function() print("unlock:" .. player.Name) end)
		if scope.Closed then return nil end
		scope:Add(function() task.wait(${saveSeconds}) print("saved:" .. player.Name) end)
		return { coins = 5 }
	end)`;
	return packageOf("Data", { server: service(body, `function Service:Shutdown() print("Data-down") end`) });
}

/** Prints the coins of a player's profile as their scope opens and closes: `shop:Ann=5`, then `unshop:Ann=5`. */
export const SHOP = service(`local profiles = context:Import("Data").profiles
	context:EachPlayer(function(player, scope)
		print("shop:" .. player.Name .. "=" .. profiles:Get(player).coins)
		scope:Add(function() task.wait(0.1) print("unshop:" .. player.Name .. "=" .. profiles:Get(player).coins) end)
	end)`);
export const shop = packageOf("Shop", { needs: `"Data"`, server: SHOP });
