-- Compiling the engine and a game's libraries is half of a short job. So each result is kept in a file, for later processes.
--
-- The file is a list of strings, each after its length: a stamp, the count of entries, and then each key and its value.
-- A key is a hash of the whole source, so no entry can be stale. A file that is missing, cut short or from another build is
-- passed over, and so is any failure to write one.
local fs = require("@lune/fs")
local serde = require("@lune/serde")

-- Shorter sources compile faster than the file could be written again for them.
local MIN_SOURCE_BYTES = 1_000
local MIN_NEW_BYTES = 50_000
local MAX_FILE_BYTES = 8_000_000

type Entries = { [string]: string }

local function decode(contents: string, stamp: string): Entries
	local entries = {}
	local written, count, at = string.unpack("<s4I4", contents)
	for _ = 1, if written == stamp then count else 0 do
		local key, value
		key, value, at = string.unpack("<s4s4", contents, at)
		entries[key] = value
	end
	-- A crash of the machine can leave a file's end filled with zeros.
	return if string.sub(contents, at) == stamp then entries else {}
end

--- When not all the entries fit, those of the earlier groups are kept.
local function encode(groups: { Entries }, stamp: string): string
	local pieces, bytes = {}, 0
	for _, entries in groups do
		for key, value in entries do
			if bytes + #key + #value <= MAX_FILE_BYTES then
				bytes += #key + #value
				table.insert(pieces, string.pack("<s4s4", key, value))
			end
		end
	end
	return string.pack("<s4I4", stamp, #pieces) .. table.concat(pieces) .. stamp
end

--- `stamp` must change whenever the same key could give another value. Without a `path`, nothing is kept.
return function(path: string?, stamp: string)
	local isRead, stored = pcall(function()
		return decode(fs.readFile(assert(path)), stamp)
	end)
	local unused: Entries = if isRead then stored else {}
	local used: Entries = {}
	local newBytes = 0
	local cache = {}

	function cache.remember(source: string, make: () -> string): string
		if not path or #source < MIN_SOURCE_BYTES then
			return make()
		end
		local key = serde.hash("blake3", source)
		local value = used[key] or unused[key]
		if not value then
			value = make()
			newBytes += #source
		end
		used[key], unused[key] = value, nil
		return value
	end

	function cache.save()
		if not path or newBytes < MIN_NEW_BYTES then
			return
		end
		-- Other processes read and write the same file, so it is replaced in one step.
		local draft = `{path}.{math.random(1e9)}`
		local isSaved = pcall(function()
			fs.writeDir(assert(string.match(path, "^(.*)[/\\]")))
			fs.writeFile(draft, encode({ used, unused }, stamp))
			fs.move(draft, path, true)
		end)
		if not isSaved then
			pcall(fs.removeFile, draft)
		end
	end

	return cache
end
