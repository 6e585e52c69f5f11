" Syntax of ALEX.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

" λ is a letter to Vim, and so are the digits and primes of a name to ALEX. Keywords are therefore
" patterns, and a name is matched whole so that no keyword or number is found inside it.
syntax match alexName "\%(λ\@![[:lower:][:upper:]_]\)\%(λ\@![[:lower:][:upper:]0-9_']\)*"
function! s:Words(group, words) abort
  execute 'syntax match' a:group '"\%(' . join(split(a:words), '\|') . '\)'
        \ . '\%(λ\@![[:lower:][:upper:]0-9_'']\)\@!"'
endfunction
call s:Words('alexKeyword', 'def defrec type let letrec in fix')
call s:Words('alexConditional', 'if then elsif else fi match with end')
call s:Words('alexException', 'signal signals handle default resume retry terminate')
call s:Words('alexOperator', 'and or not div mod')
call s:Words('alexBoolean', 'true false')
delfunction s:Words

syntax match alexKeyword "[λ𝜆\\]"
syntax match alexOperator ":=\|::\|||\|->\|[→≤≥≠×]"
syntax match alexNumber "\d\+"
syntax match alexEscape "\\\%([ntr0\\'\"]\|u{\x\+}\)" contained
syntax match alexCharacter "'\%([^\\']\|\\u{\x\+}\|\\.\)'" contains=alexEscape
syntax region alexString start=+"+ skip=+\\.+ end=+"+ oneline contains=alexEscape
syntax match alexComment "#.*" contains=@Spell
syntax region alexComment start="/\*" end="\*/" contains=@Spell

highlight default link alexKeyword Keyword
highlight default link alexConditional Conditional
highlight default link alexException Exception
highlight default link alexOperator Operator
highlight default link alexBoolean Boolean
highlight default link alexNumber Number
highlight default link alexEscape SpecialChar
highlight default link alexCharacter Character
highlight default link alexString String
highlight default link alexComment Comment

let b:current_syntax = 'alex'
