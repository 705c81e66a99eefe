#compdef uflh
# Completion of uflh for zsh. With no candidates, zsh completes a file's name.
_uflh() {
	local -a before found
	before=("${(@)words[2,CURRENT-1]}")
	if compset -P 1 '--*='; then
		before+=("${IPREFIX%=}")
	fi
	found=(${(f)"$(${~words[1]} __complete -- "${before[@]}" "$PREFIX" 2>/dev/null)"})
	if (($#found)); then
		compadd -a found
	else
		_files
	fi
}
if [ "${funcstack[1]}" = _uflh ]; then
	_uflh "$@" # loaded from $fpath
else
	compdef _uflh uflh
fi
