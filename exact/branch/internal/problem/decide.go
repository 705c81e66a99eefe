package problem

import (
	"uflh/exact/branch/internal/buffer"
	"uflh/internal/trace"
)

// Forced returns the decisions that the rules forced in the last build, whether or not that left
// a plan. No feasible plan goes against one of them while it follows those before. The slice lasts
// until the next build. What the number open alone forces is left out, for a checker sees that.
func (b *Builder) Forced() []trace.Branch { return b.forced }

// propagate decides, in the child's states, every site that a rule leaves no choice about. Loads
// are read from the parent's rows, where it has been given any. It returns false where no plan is left.
func (b *Builder) propagate(child, parent *Node) bool {
	rules := parent.Rules()
	for {
		possible := rules.Remainder(&child.left, child.states)
		if rules.CountsOnly() {
			return possible
		}
		for _, id := range child.left.Forced {
			b.forced = append(b.forced, trace.Branch{Site: id, Open: child.states[id] == Opened})
		}
		if !possible || parent.assigned == nil {
			return possible
		}
		known := len(b.forced)
		if parent.anyCapacity && !b.probeCapacities(parent, child.states) {
			return false
		}
		if parent.anyMinimum && !b.closeByLoads(parent, child.states) {
			return false
		}
		if len(b.forced) == known {
			return true
		}
	}
}

// decideSites begins the child with some decisions, and those that the rules then force.
func (b *Builder) decideSites(child, parent *Node, decisions []Decision) bool {
	child.states = append(child.states[:0], parent.states...)
	for i, d := range decisions {
		child.states[parent.ids[i]] = d
	}
	if !b.propagate(child, parent) {
		return false
	}
	child.facts, child.lists, child.linearised = parent.facts, parent.lists, parent.linearised
	child.serial = serials.Add(1)
	child.ids = buffer.Resize(child.ids, len(decisions))[:0]
	child.fixed = buffer.Resize(child.fixed, len(decisions))[:0]
	child.rows = buffer.Resize(child.rows, len(parent.rows))[:0]
	child.ends = buffer.Resize(child.ends, len(parent.rows))[:0]
	child.opened, child.base = append(child.opened[:0], parent.opened...), parent.base
	child.assigned = append(child.assigned[:0], parent.assigned...)
	b.number, b.place = buffer.Resize(b.number, len(decisions)), buffer.Resize(b.place, len(child.states))
	for i, id := range parent.ids {
		switch child.states[id] {
		case Undecided:
			b.number[i], b.place[id] = int32(len(child.ids)), int32(len(child.ids))
			child.ids, child.fixed = append(child.ids, id), append(child.fixed, parent.fixed[i])
		case Opened:
			b.number[i], child.opened = isOpened, append(child.opened, id)
			child.base.Add(parent.fixed[i])
		case Closed:
			b.number[i] = isClosed
		}
	}
	return !b.CountsBudgets || b.limitByBudgets(child)
}
