" Syntax of seqor.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

syntax keyword seqorKeyword procedure return seqand
syntax keyword seqorException seqor failed
syntax keyword seqorConstant t f nil
syntax keyword seqorOperator mod
syntax match seqorOperator "[=!<>]=\|[¬!≠≤≥]"
syntax match seqorNumber "\<\d\+\>"
syntax match seqorType ":\s*\k\+"
syntax match seqorComment "%.*" contains=@Spell

highlight default link seqorKeyword Keyword
highlight default link seqorException Exception
highlight default link seqorConstant Constant
highlight default link seqorOperator Operator
highlight default link seqorNumber Number
highlight default link seqorType Type
highlight default link seqorComment Comment

let b:current_syntax = 'seqor'
