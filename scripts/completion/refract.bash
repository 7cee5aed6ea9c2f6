# shellcheck shell=bash
# Completion for bash. Where refract offers no word, file names are completed.
_refract() {
  local line=${COMP_LINE:0:COMP_POINT} words
  read -ra words <<<"$line"
  [[ $line == *' ' ]] && words+=("")
  mapfile -t COMPREPLY < <("$1" complete -- "${words[@]:1}" 2>/dev/null)
  # Bash replaces only what follows the last equals sign.
  local typed=${words[-1]}
  [[ $typed == *=* ]] && COMPREPLY=("${COMPREPLY[@]#"${typed%=*}="}")
  return 0
}
complete -o default -F _refract refract
