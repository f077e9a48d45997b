// Scripts cannot write Source, so a spec's modules are clones of this one, each running a function of the spec's.
export = (_G as unknown as { specBodies: Array<(own: Instance) => unknown> }).specBodies[
	script.GetAttribute("Body") as number
](script);
