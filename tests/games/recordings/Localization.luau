local LocalizationService = game:GetService("LocalizationService")

local function entry(key, source, french)
	return { Key = key, Source = source, Context = "", Example = "", Values = { fr = french } }
end

local Recording = {}

function Recording.Server(check, player)
	-- For a member that the headless engine lacks. `recorded` is its result, or its error.
	local function lacks(fact, work, recorded)
		local succeeded, outcome = pcall(work)
		local isLacking = not succeeded and string.find(outcome, check.NotImplemented, 1, true)
		check.Differs(
			fact,
			if isLacking then check.NotImplemented else outcome,
			{ Recorded = recorded, Ours = check.NotImplemented }
		)
	end

	local phrases = check.Make("LocalizationTable", {}, LocalizationService)
	lacks("a table keeps its entries, until one is removed", function()
		phrases:SetEntries({
			entry("Door", "Open", "Ouvrir"),
			entry("Lives", "{1} lives", "{1} vies"),
			entry("Cheer", "Well done, {who}", "Bravo, {who}"),
			entry("Spare", "Shut", "Fermer"),
		})
		local before = #phrases:GetEntries()
		phrases:RemoveEntry("Spare", "Shut", "")
		return { before, #phrases:GetEntries() }
	end, { 4, 3 })
	lacks("a table's own translator has a value that was added later", function()
		phrases:SetEntryValue("Door", "Open", "", "es", "Abrir")
		return phrases:GetTranslator("es"):FormatByKey("Door")
	end, "Abrir")

	local french = LocalizationService:GetTranslatorForLocaleAsync("fr-fr")
	local japanese = LocalizationService:GetTranslatorForLocaleAsync("ja")
	check.Agrees("a translator has the locale that was asked for", french.LocaleId, "fr-fr")
	check.Agrees("a player has one", LocalizationService:GetTranslatorForPlayerAsync(player).ClassName, "Translator")
	check.Agrees("text without an entry is left as it is", french:Translate(game, "Unlisted"), "Unlisted")
	check.Agrees("so is text without a value in that language", japanese:Translate(game, "Open"), "Open")
	check.Throws("Translate needs a context", function()
		french:Translate(nil, "Open")
	end, "Context must be an Instance.")
	check.Differs("text with an entry", french:Translate(game, "Open"), { Recorded = "Ouvrir", Ours = "Open" })
	lacks("FormatByKey fills in numbers, with two decimals, and names", function()
		return { french:FormatByKey("Lives", { 3 }), french:FormatByKey("Cheer", { who = "Kim" }) }
	end, { "3.00 vies", "Bravo, Kim" })
	lacks("FormatByKey throws for a key without a value in that language", function()
		return japanese:FormatByKey("Door")
	end, "Key Door not found for locale ja")
	phrases:Destroy()
end

return Recording
