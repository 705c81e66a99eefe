package pseudoboolean

func (p Polynomial) Merged() Polynomial { return p.merged() }
