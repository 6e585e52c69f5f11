" Syntax of dPL, and of its subsets simPL and ePL.
if exists('b:current_syntax')
  finish
endif

syntax keyword dplKeyword type let in fun recfun end
syntax keyword dplConditional if then else match with
syntax keyword dplException try catch throw
syntax keyword dplBoolean true false
syntax match dplOperator "->\|[~\\&|]"
syntax match dplNumber "\<\d\+\>"
syntax region dplType start="{" end="}"
syntax region dplString start=+"+ skip=+\\.+ end=+"+ oneline
syntax region dplComment start="(\*" end="\*)" contains=dplComment,@Spell

highlight default link dplKeyword Keyword
highlight default link dplConditional Conditional
highlight default link dplException Exception
highlight default link dplBoolean Boolean
highlight default link dplOperator Operator
highlight default link dplNumber Number
highlight default link dplType Type
highlight default link dplString String
highlight default link dplComment Comment

let b:current_syntax = 'dpl'
