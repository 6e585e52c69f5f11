#compdef alexg
# Zsh completion for alexg. Commands, options and their choices come from `alexg --help`.

local program=${(Q)words[1]/#\~/$HOME} line action
local -a found match mbegin mend

if (( CURRENT == 2 )); then
    for line in ${(f)"$($program --help 2>/dev/null)"}; do
        [[ $line =~ '^  ([a-z]+)  +(.*)' ]] && found+=("$match[1]:$match[2]")
    done
    _describe command found
    return
fi

for line in ${(f)"$($program $words[2] --help 2>/dev/null)"}; do
    [[ $line =~ '^  ((-.), )?(--[a-z-]+)(=([^ ]+))? *(.*)' ]] || continue
    case $match[5] in
        '') action= ;;
        *\|*) action=":value:(${match[5]//|/ })" ;;
        FILE) action=':file:_files' ;;
        *) action=":$match[5]: " ;;
    esac
    found+=("$match[3]${action:+=}${match[6]:+[$match[6]]}$action")
    [[ -n $match[2] ]] && found+=("$match[2]${action:++}${match[6]:+[$match[6]]}$action")
done

shift words
(( CURRENT-- ))
_arguments -S $found ':program:_files -g "(#i)*.(alex|dpl|spl|simpl|epl|seqor)(-.)"'
