import type { IncomingMessage, ServerResponse } from "node:http";
import type { TestContext } from "node:test";
import ssri from "ssri";
import { sketchRelease, type ReleaseSketch } from "./archives.mjs";
import { listen } from "./servers.mjs";

interface Stocked {
	archive: Buffer;
	/** Overrides what the registry says of the archive. */
	dist?: object;
}

/** Enough of the npm protocol to install from, on loopback until the test ends. */
export async function mockRegistry(context: TestContext, hostname: "127.0.0.1" | "localhost" = "127.0.0.1") {
	const stock = new Map<string, Map<string, Stocked>>();

	const serve = (request: IncomingMessage, response: ServerResponse) => {
		const [, name, version] = /^\/(.*?)(?:\/-\/.*?-(\d+\.\d+\.\d+.*)\.tgz)?$/.exec(
			decodeURIComponent(request.url!),
		)!;
		const versions = stock.get(name);
		if (!versions || (version && !versions.has(version))) return response.writeHead(404).end("{}");
		if (version) return response.end(versions.get(version)!.archive);
		const listed = [...versions].map(([version, { archive, dist }]) => {
			const tarball = `${registry.url}${name}/-/archive-${version}.tgz`;
			return [version, { dist: { tarball, integrity: ssri.fromData(archive).toString(), ...dist } }];
		});
		return response.end(JSON.stringify({ name, versions: Object.fromEntries(listed) }));
	};

	const { port, stop } = await listen((request, response) => {
		registry.requests.push({ url: request.url!, authorization: request.headers.authorization });
		if (!registry.intercept?.(request, response)) serve(request, response);
	});
	context.after(stop);

	const registry = {
		url: `http://${hostname}:${port}/`,
		requests: [] as { url: string; authorization?: string }[],
		/** Returns something truthy if it has dealt with the request. */
		intercept: undefined as ((request: IncomingMessage, response: ServerResponse) => unknown) | undefined,
		stop,
		put(npmName: string, version: string, stocked: Stocked) {
			stock.set(npmName, (stock.get(npmName) ?? new Map()).set(version, stocked));
		},
		/** Returns the archive. */
		add(name: string, version: string, sketch?: ReleaseSketch) {
			const { manifest, archive } = sketchRelease(name, version, sketch);
			registry.put(manifest.name, version, { archive });
			return archive;
		},
	};
	return registry;
}

export type MockRegistry = Awaited<ReturnType<typeof mockRegistry>>;
