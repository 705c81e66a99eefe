# Completion of uflh for bash. With no candidates, bash completes a file's name.
_uflh() {
	local word words=("${COMP_WORDS[@]:1:COMP_CWORD}")
	[ "${COMP_WORDS[COMP_CWORD]}" != = ] || words+=("")
	COMPREPLY=()
	while IFS= read -r word; do
		COMPREPLY+=("$word")
	done < <("${COMP_WORDS[0]/#\~/$HOME}" __complete -- "${words[@]}" 2>/dev/null)
}
complete -o default -F _uflh uflh
