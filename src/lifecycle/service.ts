import { refuseCall } from "../problems/refuse-call";

// A set and not a mark on the object, which may be frozen, or refuse keys that it does not know.
const services = new WeakSet<object>();

export function markService(service: unknown): void {
	if (!typeIs(service, "table")) refuseCall("Lading.Service", "a table or a class instance", service);
	services.add(service);
}

export function isService(value: unknown): boolean {
	return services.has(value as object);
}
