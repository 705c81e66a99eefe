package trace

// Code returns the number that stands for a branch in files: twice its site, and 1 more if it opens it.
func (b Branch) Code() uint32 {
	if b.Open {
		return 2*uint32(b.Site) + 1
	}
	return 2 * uint32(b.Site)
}

// BranchOf is the inverse of [Branch.Code].
func BranchOf(code uint32) Branch { return Branch{Site: int32(code / 2), Open: code%2 == 1} }
